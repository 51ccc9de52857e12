- application: akamai
  category: cdn
  fallback: true
  domains: [akamai.net, akamaized.net, akamaihd.net, akamaiedge.net, edgekey.net, edgesuite.net]

- application: aws
  category: cdn
  fallback: true
  domains: [amazonaws.com, cloudfront.net]

- application: cloudflare
  category: cdn
  fallback: true
  domains: [cloudflare.com, cloudflare.net]

- application: fastly
  category: cdn
  fallback: true
  domains: [fastly.net, fastlylb.net]
