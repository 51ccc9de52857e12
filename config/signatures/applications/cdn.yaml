# CDNs, clouds and hosts. Each is a fallback: it names a flow only when nothing better does.

- application: akamai
  category: cdn
  fallback: true
  domains: [
    akamai.net, akamai.com, akamaized.net, akamaihd.net, akamaiedge.net, akamaitechnologies.com, akadns.net,
    edgekey.net, edgesuite.net, akstat.io
    ]

- application: aws
  category: cdn
  fallback: true
  domains: [
    amazonaws.com, amazonaws.com.cn, cloudfront.net, aws.amazon.com, awsstatic.com, awsglobalaccelerator.com, on.aws,
    api.aws, elasticbeanstalk.com
    ]

- application: cloudflare
  category: cdn
  fallback: true
  domains: [
    cloudflare.com, cloudflaressl.com, cloudflare.net, cloudflare-ech.com, cloudflareinsights.com,
    cloudflarestorage.com, cloudflarestream.com, workers.dev, pages.dev, r2.dev
    ]

- application: fastly
  category: cdn
  fallback: true
  domains: [fastly.net, fastly.com, fastlylb.net, fastly-edge.com, fastlydns.net]

- application: microsoft-azure
  category: cdn
  fallback: true
  domains: [
    azure.com, azure.net, azureedge.net, azurefd.net, azurewebsites.net, cloudapp.net, trafficmanager.net,
    core.windows.net, azure-api.net
    ]

- application: google-cloud
  category: cdn
  fallback: true
  domains: [
    cloud.google.com, storage.googleapis.com, appspot.com, run.app, cloudfunctions.net, firebaseapp.com, web.app,
    gcr.io, pkg.dev
    ]

- application: alibaba-cloud
  category: cdn
  fallback: true
  domains: [aliyuncs.com, alikunlun.com, alibabadns.com]

- application: tencent-cloud
  category: cdn
  fallback: true
  domains: [myqcloud.com, qcloud.com, tencentcloudapi.com, tencentcs.com]

- application: huawei-cloud
  category: cdn
  fallback: true
  domains: [huaweicloud.com, myhuaweicloud.com]

- application: yandex-cloud
  category: cdn
  fallback: true
  domains: [yandexcloud.net, yandex.cloud, cloud.yandex.ru, cloud.yandex.com, cloud.yandex.net]

- application: oracle-cloud
  category: cdn
  fallback: true
  domains: [oraclecloud.com]

- application: ibm-cloud
  category: cdn
  fallback: true
  domains: [cloud.ibm.com, appdomain.cloud, softlayer.net]

- application: digitalocean
  category: cdn
  fallback: true
  domains: [digitalocean.com, digitaloceanspaces.com, ondigitalocean.app]

- application: linode
  category: cdn
  fallback: true
  domains: [linode.com, linodeobjects.com, linodeusercontent.com]

- application: hetzner
  category: cdn
  fallback: true
  domains: [hetzner.com, hetzner.de, hetzner.cloud, your-server.de]

- application: ovh
  category: cdn
  fallback: true
  domains: [ovh.com, ovh.net, ovhcloud.com]

- application: heroku
  category: cdn
  fallback: true
  domains: [heroku.com, herokuapp.com]

- application: vercel
  category: cdn
  fallback: true
  domains: [vercel.com, vercel.app, vercel-dns.com]

- application: netlify
  category: cdn
  fallback: true
  domains: [netlify.com, netlify.app]

- application: edgio
  category: cdn
  fallback: true
  domains: [edgecastcdn.net, llnwd.net, llnwi.net, edg.io]

- application: cdn77
  category: cdn
  fallback: true
  domains: [cdn77.com, cdn77.org]

- application: bunny
  category: cdn
  fallback: true
  domains: [bunny.net, b-cdn.net, bunnycdn.com]

- application: gcore
  category: cdn
  fallback: true
  domains: [gcore.com, gcdn.co]

- application: cachefly
  category: cdn
  fallback: true
  domains: [cachefly.net]

- application: imperva
  category: cdn
  fallback: true
  domains: [incapdns.net, impervadns.net]

- application: wangsu
  category: cdn
  fallback: true
  domains: [wscdns.com, wscloudcdn.com, cdngc.net, chinanetcenter.com]

- application: jsdelivr
  category: cdn
  fallback: true
  domains: [jsdelivr.net, jsdelivr.com]

- application: unpkg
  category: cdn
  fallback: true
  domains: [unpkg.com]

- application: imgix
  category: cdn
  fallback: true
  domains: [imgix.net, imgix.com]

- application: cloudinary
  category: cdn
  fallback: true
  domains: [cloudinary.com]

- application: wix
  category: cdn
  fallback: true
  domains: [wix.com, wixsite.com, wixstatic.com, parastorage.com]

- application: squarespace
  category: cdn
  fallback: true
  domains: [squarespace.com, squarespace-cdn.com, sqspcdn.com]
