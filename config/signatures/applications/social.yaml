- application: facebook
  category: social
  domains: [facebook.com, facebook.net, fb.com, fbcdn.net, fbsbx.com]

- application: instagram
  category: social
  domains: [instagram.com, cdninstagram.com]

- application: threads
  category: social
  domains: [threads.net, threads.com]

- application: tiktok
  category: social
  domains: [tiktok.com, tiktokv.com, tiktokcdn.com, tiktokcdn-us.com, byteoversea.com, musical.ly]

- application: twitter
  category: social
  domains: [twitter.com, x.com, twimg.com, t.co]

- application: linkedin
  category: social
  domains: [linkedin.com, licdn.com]

- application: reddit
  category: social
  domains: [reddit.com, redd.it, redditmedia.com, redditstatic.com]

- application: snapchat
  category: social
  domains: [snapchat.com, sc-cdn.net]

- application: tumblr
  category: social
  domains: [tumblr.com]
