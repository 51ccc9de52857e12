FROM node:22-bookworm-slim AS build
RUN apt-get update && apt-get install -y --no-install-recommends gcc libc6-dev libpcap-dev
WORKDIR /src
COPY package.json package-lock.json ./
# No package needs its install script: `cap` is not used here, and esbuild comes ready built.
RUN npm ci --ignore-scripts --no-audit --no-fund
COPY . .
# The build ends with scripts/build-native.mjs, and the install script fails without its binding.
RUN npm run build
RUN DESTDIR=/staged sh scripts/install.sh eth0

FROM node:22-bookworm-slim
# An engine gives added capabilities to root alone. An ordinary user gets this one from the file.
RUN apt-get update && apt-get install -y --no-install-recommends libpcap0.8 libcap2-bin \
    && rm -rf /var/lib/apt/lists/* \
    && setcap cap_net_raw=ep /usr/local/bin/node \
    && useradd --uid 10480 --user-group --no-create-home --shell /usr/sbin/nologin flowsift \
    && install -d -o flowsift -g flowsift -m 700 /var/lib/flowsift \
    && ln -s /opt/flowsift/dist/cli.js /usr/local/bin/flowsift
COPY --from=build /staged/opt/flowsift /opt/flowsift
USER 10480:10480
ENV STATE_DIRECTORY=/var/lib/flowsift
VOLUME /var/lib/flowsift
HEALTHCHECK CMD ["node", "-e", "fetch('http://127.0.0.1:10480/readyz').then((answer) => process.exit(answer.ok ? 0 : 1))"]
ENTRYPOINT ["flowsift"]
CMD ["run", "--demo"]
