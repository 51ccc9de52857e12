- application: github
  category: developer-tools
  domains: [github.com, github.io, githubusercontent.com, githubassets.com, ghcr.io]

- application: gitlab
  category: developer-tools
  domains: [gitlab.com, gitlab.io]
