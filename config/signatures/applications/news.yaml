# News, sport and weather.

- application: bbc
  category: news
  domains: [bbc.com, bbc.co.uk, bbci.co.uk]

- application: cnn
  category: news
  domains: [cnn.com, cnn.io, cnn.it]

- application: bloomberg
  category: news
  domains: [bloomberg.com, bloomberg.net, bwbx.io]

- application: new-york-times
  category: news
  domains: [nytimes.com, nyt.com]

- application: washington-post
  category: news
  domains: [washingtonpost.com]

- application: wall-street-journal
  category: news
  domains: [wsj.com, wsj.net, dowjones.com]

- application: reuters
  category: news
  domains: [reuters.com, reutersmedia.net]

- application: associated-press
  category: news
  domains: [apnews.com, ap.org]

- application: guardian
  category: news
  domains: [theguardian.com, guim.co.uk, guardianapis.com]

- application: financial-times
  category: news
  domains: [ft.com]

- application: economist
  category: news
  domains: [economist.com]

- application: fox-news
  category: news
  domains: [foxnews.com, fncstatic.com]

- application: nbc-news
  category: news
  domains: [nbcnews.com, cnbc.com, msnbc.com]

- application: npr
  category: news
  domains: [npr.org]

- application: al-jazeera
  category: news
  domains: [aljazeera.com, aljazeera.net]

- application: spiegel
  category: news
  domains: [spiegel.de]

- application: le-monde
  category: news
  domains: [lemonde.fr, lemde.fr]

- application: el-pais
  category: news
  domains: [elpais.com]

- application: corriere
  category: news
  domains: [corriere.it, corriereobjects.it]

- application: repubblica
  category: news
  domains: [repubblica.it, repstatic.it]

- application: nhk
  category: news
  domains: [nhk.or.jp, nhk.jp]

- application: times-of-india
  category: news
  domains: [indiatimes.com, toiimg.com]

- application: toutiao
  category: news
  domains: [toutiao.com, toutiaoimg.com, pstatp.com]

- application: sina
  category: news
  domains: [sina.com, sina.com.cn, sina.cn, sinajs.cn]

- application: espn
  category: news
  domains: [espn.com, espncdn.com]

- application: medium
  category: news
  domains: [medium.com]

- application: substack
  category: news
  domains: [substack.com, substackcdn.com]

- application: hacker-news
  category: news
  domains: [news.ycombinator.com]

- application: google-news
  category: news
  domains: [news.google.com]

- application: accuweather
  category: news
  domains: [accuweather.com, accu-weather.com]

- application: weather-channel
  category: news
  domains: [weather.com, wunderground.com, w-x.co]
