# Social networks, forums and dating.

- application: facebook
  category: social
  domains: [
    facebook.com, facebook.net, fb.com, fb.me, fb.watch, fb.gg, fbcdn.net, fbcdn.com, fbsbx.com, fbpigeon.com, meta.com,
    fbstatic-a.akamaihd.net, fbexternal-a.akamaihd.net, fbcdn-profile-a.akamaihd.net, fbcdn-dragon-a.akamaihd.net,
    fbcdn-video-a.akamaihd.net, fbcdn-photos-a-a.akamaihd.net, fbcdn-photos-b-a.akamaihd.net,
    fbcdn-photos-c-a.akamaihd.net, fbcdn-photos-d-a.akamaihd.net, fbcdn-photos-e-a.akamaihd.net,
    fbcdn-photos-f-a.akamaihd.net, fbcdn-photos-g-a.akamaihd.net, fbcdn-photos-h-a.akamaihd.net,
    fbcdn-sphotos-a-a.akamaihd.net, fbcdn-sphotos-b-a.akamaihd.net, fbcdn-sphotos-c-a.akamaihd.net,
    fbcdn-sphotos-d-a.akamaihd.net, fbcdn-sphotos-e-a.akamaihd.net, fbcdn-sphotos-f-a.akamaihd.net,
    fbcdn-sphotos-g-a.akamaihd.net, fbcdn-sphotos-h-a.akamaihd.net
    ]

- application: instagram
  category: social
  domains: [
    instagram.com, cdninstagram.com, ig.me, instagr.am, igcdn.com, igsonar.com, instagram.c10r.facebook.com,
    igcdn-photos-a-a.akamaihd.net, igcdn-photos-b-a.akamaihd.net, igcdn-photos-c-a.akamaihd.net,
    igcdn-photos-d-a.akamaihd.net, igcdn-photos-e-a.akamaihd.net, igcdn-photos-f-a.akamaihd.net,
    igcdn-photos-g-a.akamaihd.net, igcdn-photos-h-a.akamaihd.net, igcdn-videos-a-a.akamaihd.net,
    igcdn-videos-b-a.akamaihd.net, igcdn-videos-c-a.akamaihd.net, igcdn-videos-d-a.akamaihd.net,
    igcdn-videos-e-a.akamaihd.net, igcdn-videos-f-a.akamaihd.net, igcdn-videos-g-a.akamaihd.net,
    igcdn-videos-h-a.akamaihd.net, instagramstatic-a.akamaihd.net
    ]

- application: threads
  category: social
  domains: [threads.net, threads.com]

- application: tiktok
  category: social
  domains: [
    tiktok.com, tiktokv.com, tiktokv.us, tiktokv.eu, tiktokcdn.com, tiktokcdn-us.com, tiktokcdn-eu.com, tiktokw.us,
    byteoversea.com, byteoversea.net, musical.ly, muscdn.com, ibytedtos.com, ibyteimg.com, ttwstatic.com, ttlivecdn.com
    ]

- application: twitter
  category: social
  domains: [twitter.com, x.com, twimg.com, t.co, twttr.com, tweetdeck.com]

- application: linkedin
  category: social
  domains: [linkedin.com, linkedin.cn, licdn.com, lnkd.in]

- application: reddit
  category: social
  domains: [reddit.com, redd.it, redditmedia.com, redditstatic.com, reddit.map.fastly.net]

- application: snapchat
  category: social
  domains: [
    snapchat.com, snap.com, sc-cdn.net, sc-static.net, sc-prod.net, sc-jpl.net, sc-gw.com, snapkit.com, snapads.com,
    snap-dev.net, feelinsonice.appspot.com, feelinsonice-hrd.appspot.com, bitmoji.com
    ]

- application: tumblr
  category: social
  domains: [tumblr.com, tmblr.co]

- application: pinterest
  category: social
  domains: [pinterest.com, pinterest.co.uk, pinterest.de, pinterest.fr, pinterest.jp, pinimg.com, pin.it]

- application: bluesky
  category: social
  domains: [bsky.app, bsky.social, bsky.network, bsky.chat]

- application: mastodon
  category: social
  domains: [mastodon.social, mastodon.online, joinmastodon.org, mstdn.jp, mstdn.social]

- application: badoo
  category: social
  domains: [badoo.com, badoocdn.com, badoo.app]

- application: likee
  category: social
  domains: [likee.video, likee.com, like.video, like-video.com]

- application: bigo-live
  category: social
  domains: [bigo.tv, bigo.sg, bigolive.tv]

- application: tinder
  category: social
  domains: [tinder.com, gotinder.com, tindersparks.com]

- application: bumble
  category: social
  domains: [bumble.com, bumbcdn.com]

- application: hinge
  category: social
  domains: [hinge.co, hingeaws.net]

- application: quora
  category: social
  domains: [quora.com, quoracdn.net]

- application: flickr
  category: social
  domains: [flickr.com, staticflickr.com, flic.kr]

- application: imgur
  category: social
  domains: [imgur.com, imgur.io]

- application: giphy
  category: social
  domains: [giphy.com, gph.is]

- application: 9gag
  category: social
  domains: [9gag.com, 9cache.com]

- application: deviantart
  category: social
  domains: [deviantart.com, deviantart.net]

- application: bereal
  category: social
  domains: [bereal.com, bere.al, bereal.network]

- application: nextdoor
  category: social
  domains: [nextdoor.com]

- application: strava
  category: social
  domains: [strava.com]

- application: patreon
  category: social
  domains: [patreon.com, patreonusercontent.com]

- application: goodreads
  category: social
  domains: [goodreads.com, gr-assets.com]

- application: vk
  category: social
  domains: [vk.com, vk.ru, vk.me, userapi.com, vk-cdn.net, vkuser.net, vkuservideo.net, vkvideo.ru]

- application: odnoklassniki
  category: social
  domains: [ok.ru, odnoklassniki.ru, okcdn.ru, mycdn.me]

- application: xing
  category: social
  domains: [xing.com, xingassets.com]

- application: weibo
  category: social
  domains: [weibo.com, weibo.cn, weibocdn.com, sinaimg.cn]

- application: douyin
  category: social
  domains: [douyin.com, douyincdn.com, douyinpic.com, douyinvod.com, douyinstatic.com, amemv.com, snssdk.com]

- application: kuaishou
  category: social
  domains: [kuaishou.com, kwai.com, kwai.net, yximgs.com, gifshow.com, ksapisrv.com]

- application: xiaohongshu
  category: social
  domains: [xiaohongshu.com, xhscdn.com, xhslink.com]

- application: zhihu
  category: social
  domains: [zhihu.com, zhimg.com]

- application: douban
  category: social
  domains: [douban.com, doubanio.com]

- application: pixiv
  category: social
  domains: [pixiv.net, pximg.net]

- application: sharechat
  category: social
  domains: [sharechat.com]
