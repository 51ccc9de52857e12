- application: google
  category: web
  domains: [google.com, googleapis.com, gstatic.com, googleusercontent.com, ggpht.com, gvt1.com, gvt2.com, 1e100.net]

- application: apple
  category: web
  domains: [apple.com, mzstatic.com, cdn-apple.com, aaplimg.com, apple-dns.net]

- application: amazon
  category: web
  domains: [amazon.com, amazon.co.uk, amazon.de, amazon.co.jp, media-amazon.com, ssl-images-amazon.com]

- application: microsoft
  category: web
  domains: [microsoft.com, microsoftonline.com, live.com, office.com, windows.com, windows.net, msn.com]

- application: yahoo
  category: web
  domains: [yahoo.com, yimg.com]
