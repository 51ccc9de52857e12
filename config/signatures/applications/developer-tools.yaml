# Code hosts, package registries and developers' services.

- application: github
  category: developer-tools
  domains: [github.com, github.io, github.dev, github.blog, githubusercontent.com, githubassets.com, ghcr.io]

- application: gitlab
  category: developer-tools
  domains: [gitlab.com, gitlab.io, gitlab.net, gitlab-static.net]

- application: bitbucket
  category: developer-tools
  domains: [bitbucket.org, bitbucket.io]

- application: codeberg
  category: developer-tools
  domains: [codeberg.org, codeberg.page]

- application: gitee
  category: developer-tools
  domains: [gitee.com]

- application: sourceforge
  category: developer-tools
  domains: [sourceforge.net, sourceforge.io, sf.net]

- application: stack-overflow
  category: developer-tools
  domains: [
    stackoverflow.com, stackexchange.com, sstatic.net, serverfault.com, superuser.com, askubuntu.com, mathoverflow.net
    ]

- application: pastebin
  category: developer-tools
  domains: [pastebin.com]

- application: npm
  category: developer-tools
  domains: [npmjs.org, npmjs.com, yarnpkg.com]

- application: nodejs
  category: developer-tools
  domains: [nodejs.org]

- application: python
  category: developer-tools
  domains: [python.org, pypi.org, pythonhosted.org]

- application: anaconda
  category: developer-tools
  domains: [anaconda.com, anaconda.org, conda.io, conda-forge.org]

- application: rust
  category: developer-tools
  domains: [rust-lang.org, crates.io, docs.rs, rustup.rs]

- application: golang
  category: developer-tools
  domains: [golang.org, go.dev]

- application: maven
  category: developer-tools
  domains: [maven.org, maven.apache.org, sonatype.com, sonatype.org]

- application: gradle
  category: developer-tools
  domains: [gradle.org]

- application: rubygems
  category: developer-tools
  domains: [rubygems.org, ruby-lang.org]

- application: nuget
  category: developer-tools
  domains: [nuget.org]

- application: packagist
  category: developer-tools
  domains: [packagist.org, getcomposer.org]

- application: cran
  category: developer-tools
  domains: [r-project.org, bioconductor.org]

- application: posit
  category: developer-tools
  domains: [posit.co, rstudio.com, shinyapps.io]

- application: julia
  category: developer-tools
  domains: [julialang.org]

- application: ctan
  category: developer-tools
  domains: [ctan.org, tug.org]

- application: docker
  category: developer-tools
  domains: [docker.com, docker.io]

- application: quay
  category: developer-tools
  domains: [quay.io]

- application: kubernetes
  category: developer-tools
  domains: [kubernetes.io, k8s.io]

- application: hashicorp
  category: developer-tools
  domains: [hashicorp.com, terraform.io]

- application: jetbrains
  category: developer-tools
  domains: [jetbrains.com, jetbrains.ai, intellij.net]

- application: microsoft-visual-studio
  category: developer-tools
  domains: [visualstudio.com, vscode.dev, vscode-cdn.net, vsassets.io, dev.azure.com]

- application: apache
  category: developer-tools
  domains: [apache.org]

- application: read-the-docs
  category: developer-tools
  domains: [readthedocs.io, readthedocs.org, readthedocs.com]

- application: postman
  category: developer-tools
  domains: [postman.com, getpostman.com, pstmn.io]

- application: sentry
  category: developer-tools
  domains: [sentry.io, sentry-cdn.com]

- application: datadog
  category: developer-tools
  domains: [datadoghq.com, datadoghq.eu]

- application: new-relic
  category: developer-tools
  domains: [newrelic.com, nr-data.net]

- application: grafana
  category: developer-tools
  domains: [grafana.com, grafana.net]

- application: circleci
  category: developer-tools
  domains: [circleci.com]

- application: replit
  category: developer-tools
  domains: [replit.com, replit.dev, replit.app, repl.it]

- application: kaggle
  category: developer-tools
  domains: [kaggle.com, kaggleusercontent.com]

- application: google-colab
  category: developer-tools
  domains: [colab.research.google.com, colab.google]

- application: leetcode
  category: developer-tools
  domains: [leetcode.com, leetcode.cn]

- application: csdn
  category: developer-tools
  domains: [csdn.net, csdnimg.cn]
