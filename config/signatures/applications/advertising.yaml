# Advertising, analytics and tracking.

- application: google-ads
  category: advertising
  domains: [
    doubleclick.net, googlesyndication.com, googleadservices.com, googletagservices.com, 2mdn.net, admob.com,
    adtrafficquality.google, adservice.google.com, ads.google.com
    ]

- application: google-analytics
  category: advertising
  domains: [google-analytics.com, googletagmanager.com, app-measurement.com, analytics.google.com]

- application: amazon-ads
  category: advertising
  domains: [amazon-adsystem.com]

- application: microsoft-ads
  category: advertising
  domains: [msads.net, bat.bing.com, ads.bing.com, clarity.ms]

- application: yandex-ads
  category: advertising
  domains: [
    an.yandex.ru, direct.yandex.ru, direct.yandex.com, direct.yandex.kz, direct.yandex.by, adfox.ru,
    yandexadexchange.net
    ]

- application: yandex-metrika
  category: advertising
  domains: [
    mc.yandex.ru, mc.yandex.com, mc.yandex.kz, mc.yandex.by, metrika.yandex.ru, metrika.yandex.com, metrika.yandex.kz,
    metrika.yandex.by, appmetrica.yandex.ru, appmetrica.yandex.net, appmetrica.yandex.com
    ]

- application: adobe-analytics
  category: advertising
  domains: [omtrdc.net, demdex.net, 2o7.net, adobedtm.com, everesttech.net]

- application: xandr
  category: advertising
  domains: [adnxs.com, xandr.com]

- application: criteo
  category: advertising
  domains: [criteo.com, criteo.net]

- application: taboola
  category: advertising
  domains: [taboola.com]

- application: outbrain
  category: advertising
  domains: [outbrain.com, outbrainimg.com]

- application: trade-desk
  category: advertising
  domains: [adsrvr.org, thetradedesk.com]

- application: pubmatic
  category: advertising
  domains: [pubmatic.com]

- application: magnite
  category: advertising
  domains: [rubiconproject.com, magnite.com]

- application: openx
  category: advertising
  domains: [openx.net, openx.com]

- application: index-exchange
  category: advertising
  domains: [casalemedia.com, indexww.com]

- application: teads
  category: advertising
  domains: [teads.tv]

- application: adform
  category: advertising
  domains: [adform.net]

- application: doubleverify
  category: advertising
  domains: [doubleverify.com]

- application: integral-ads
  category: advertising
  domains: [adsafeprotected.com]

- application: comscore
  category: advertising
  domains: [scorecardresearch.com, comscore.com]

- application: quantcast
  category: advertising
  domains: [quantserve.com, quantcount.com]

- application: nielsen
  category: advertising
  domains: [imrworldwide.com]

- application: applovin
  category: advertising
  domains: [applovin.com, applvn.com]

- application: inmobi
  category: advertising
  domains: [inmobi.com, inmobicdn.net]

- application: liftoff
  category: advertising
  domains: [liftoff.io, vungle.com]

- application: mintegral
  category: advertising
  domains: [mintegral.com, rayjump.com, mtgglobals.com]

- application: vpon
  category: advertising
  domains: [vpon.com]

- application: appsflyer
  category: advertising
  domains: [appsflyer.com, appsflyersdk.com, onelink.me]

- application: adjust
  category: advertising
  domains: [adjust.com, adjust.io]

- application: branch
  category: advertising
  domains: [branch.io, app.link]

- application: braze
  category: advertising
  domains: [braze.com, braze.eu, appboy.com]

- application: mixpanel
  category: advertising
  domains: [mixpanel.com, mxpnl.com]

- application: amplitude
  category: advertising
  domains: [amplitude.com]

- application: segment
  category: advertising
  domains: [segment.io, segment.com]

- application: hotjar
  category: advertising
  domains: [hotjar.com, hotjar.io]

- application: onetrust
  category: advertising
  domains: [onetrust.com, cookielaw.org]

- application: umeng
  category: advertising
  domains: [umeng.com, umengcloud.com]
