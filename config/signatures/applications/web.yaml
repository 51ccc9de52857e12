# Portals, search, maps, travel, device makers and the rest.

- application: google
  category: web
  domains: [
    google.com, google.ad, google.ae, google.at, google.be, google.bg, google.by, google.ca, google.ch, google.cl,
    google.cn, google.cz, google.de, google.dk, google.dz, google.ee, google.es, google.fi, google.fr, google.gr,
    google.hr, google.hu, google.ie, google.iq, google.is, google.it, google.jo, google.kz, google.lk, google.lt,
    google.lu, google.lv, google.nl, google.no, google.pl, google.pt, google.ro, google.rs, google.ru, google.se,
    google.si, google.sk, google.tn, google.co.id, google.co.il, google.co.in, google.co.jp, google.co.ke, google.co.kr,
    google.co.ma, google.co.nz, google.co.th, google.co.uk, google.co.ve, google.co.za, google.com.ar, google.com.au,
    google.com.bd, google.com.br, google.com.co, google.com.eg, google.com.hk, google.com.mx, google.com.my,
    google.com.ng, google.com.pe, google.com.ph, google.com.pk, google.com.sa, google.com.sg, google.com.tr,
    google.com.tw, google.com.ua, google.com.vn, googleapis.com, googleapis.cn, gstatic.com, gstatic.cn,
    googleusercontent.com, ggpht.com, gvt2.com, gvt3.com, 1e100.net, googlezip.net, android.com, goo.gl, g.co, pki.goog,
    withgoogle.com, googlesource.com, googlecode.com, chrome.com, chromium.org, recaptcha.net, crashlytics.com,
    firebaseio.com, ampproject.org, blogger.com, blogspot.com, googleplus.com, nel.goog, about.google, blog.google
    ]

- application: google-maps
  category: web
  domains: [
    maps.google.com, maps.google.de, maps.google.fr, maps.google.it, maps.google.es, maps.google.co.uk,
    maps.google.co.jp, maps.googleapis.com, maps.gstatic.com, maps.app.goo.gl, mobilemaps.googleapis.com,
    mobilemaps-pa.googleapis.com
    ]

- application: google-translate
  category: web
  domains: [translate.google.com, translate.googleapis.com, translate.goog]

- application: apple
  category: web
  domains: [
    apple.com, apple.com.cn, apple.news, apple.co, mzstatic.com, cdn-apple.com, aaplimg.com, apple-dns.net,
    apple.com.akadns.net, apple.com.edgekey.net
    ]

- application: apple-maps
  category: web
  domains: [maps.apple.com, ls.apple.com, apple-mapkit.com]

- application: apple-siri
  category: web
  domains: [guzzoni.apple.com, smoot.apple.com]

- application: microsoft
  category: web
  domains: [
    microsoft.com, microsoft.net, microsoftonline.com, microsoftonline-p.com, live.com, live.net, windows.com,
    windows.net, msn.com, s-msn.com, s-microsoft.com, msft.net, msftconnecttest.com, msftncsi.com, msftauth.net,
    msauth.net, msedge.net, gfx.ms, aka.ms, sfx.ms, msecnd.net, aspnetcdn.com
    ]

- application: microsoft-bing
  category: web
  domains: [bing.com, bing.net, bingapis.com, virtualearth.net]

- application: amazon-alexa
  category: web
  domains: [
    alexa.amazon.com, pitangui.amazon.com, layla.amazon.com, avs-alexa-na.amazon.com, alexa.amazon.co.uk,
    alexa.amazon.de, alexa.amazon.co.jp, amazonalexa.com, alexa.a2z.com
    ]

- application: yahoo
  category: web
  domains: [yahoo.com, oath.com, yahoo.net, yahoo.co.jp, yimg.com, yimg.jp, yahooapis.com, yahooapis.jp, yahoodns.net]

- application: yandex
  category: web
  domains: [
    yandex.ru, yandex.com, yandex.net, yandex.kz, yandex.by, yandex.uz, yandex.eu, yandex.st, yandex.com.tr, ya.ru,
    yastatic.net, yastat.net
    ]

- application: baidu
  category: web
  domains: [baidu.com, baidu.cn, bdstatic.com, bdimg.com, baidustatic.com, hao123.com]

- application: tencent
  category: web
  domains: [tencent.com, tencent.cn, tencent-cloud.net, sogou.com]

- application: netease
  category: web
  domains: [163.com, netease.com, 126.net, 127.net]

- application: bytedance
  category: web
  domains: [bytedance.com, bytedance.net, byteimg.com, bytecdn.cn, zijieapi.com]

- application: naver
  category: web
  domains: [naver.com, naver.net, naver.jp, pstatic.net]

- application: daum
  category: web
  domains: [daum.net, daumcdn.net]

- application: seznam
  category: web
  domains: [seznam.cz, mapy.cz, mapy.com]

- application: duckduckgo
  category: web
  domains: [duckduckgo.com, duck.com]

- application: brave
  category: web
  domains: [brave.com, bravesoftware.com]

- application: ecosia
  category: web
  domains: [ecosia.org]

- application: qwant
  category: web
  domains: [qwant.com]

- application: opera
  category: web
  domains: [opera.com, opera-api.com, operacdn.com, opera-mini.net]

- application: proton
  category: web
  domains: [proton.me, proton.ch]

- application: waze
  category: web
  domains: [waze.com]

- application: openstreetmap
  category: web
  domains: [openstreetmap.org, osm.org]

- application: mapbox
  category: web
  domains: [mapbox.com]

- application: amap
  category: web
  domains: [amap.com, autonavi.com]

- application: uber
  category: web
  domains: [uber.com, ubereats.com]

- application: lyft
  category: web
  domains: [lyft.com]

- application: grab
  category: web
  domains: [grab.com, grabtaxi.com]

- application: didi
  category: web
  domains: [didiglobal.com, xiaojukeji.com, didistatic.com]

- application: airbnb
  category: web
  domains: [airbnb.com, airbnb.co.uk, airbnb.de, airbnb.fr, muscache.com]

- application: booking
  category: web
  domains: [booking.com, bstatic.com]

- application: expedia
  category: web
  domains: [expedia.com, hotels.com, trvl-media.com]

- application: tripadvisor
  category: web
  domains: [tripadvisor.com, tacdn.com]

- application: trip-com
  category: web
  domains: [trip.com, ctrip.com, c-ctrip.com, tripcdn.com]

- application: deutsche-bahn
  category: web
  domains: [bahn.de, deutschebahn.com]

- application: imdb
  category: web
  domains: [imdb.com, media-imdb.com]

- application: fandom
  category: web
  domains: [fandom.com, wikia.com, wikia.nocookie.net]

- application: wordpress
  category: web
  domains: [wordpress.com, wordpress.org, wp.com, w.org, gravatar.com]

- application: indeed
  category: web
  domains: [indeed.com]

- application: speedtest
  category: web
  domains: [speedtest.net, ookla.com, ooklaserver.net, speedtestcustom.com, cdnst.net]

- application: ntp-pool
  category: web
  domains: [pool.ntp.org, ntppool.org]

- application: samsung
  category: web
  domains: [
    samsung.com, samsungcloud.com, samsungapps.com, samsungdm.com, samsungosp.com, samsungqbe.com,
    samsungcloudsolution.com, smartthings.com
    ]

- application: huawei
  category: web
  domains: [
    huawei.com, huawei.cn, hicloud.com, dbankcdn.com, dbankcdn.cn, dbankcloud.com, dbankcloud.cn, dbankcloud.eu,
    dbankcloud.ru, dbankcloud.asia, dbank.com, vmall.com
    ]

- application: xiaomi
  category: web
  domains: [xiaomi.com, xiaomi.net, xiaomi.cn, mi.com, miui.com, mi-img.com, mi-fds.com, mi-fds.net, miwifi.com]

- application: oppo
  category: web
  domains: [oppo.com, heytap.com, heytapmobi.com, heytapmobile.com, coloros.com]

- application: lg
  category: web
  domains: [lg.com, lge.com, lgtvsdp.com, lgappstv.com]

- application: nest
  category: web
  domains: [nest.com, dropcam.com]

- application: ring
  category: web
  domains: [ring.com]

- application: philips-hue
  category: web
  domains: [meethue.com, philips-hue.com]

- application: tuya
  category: web
  domains: [tuya.com, tuyaus.com, tuyaeu.com, tuyacn.com, tuyain.com]

- application: tplink
  category: web
  domains: [tp-link.com, tp-link.com.cn, tplinkcloud.com, tplinkra.com, tplinknbu.com, kasasmart.com]
