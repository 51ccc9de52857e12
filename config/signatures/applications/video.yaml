# Films, television and live streams.

- application: youtube
  category: video
  domains: [
    youtube.com, youtu.be, googlevideo.com, ytimg.com, youtube-nocookie.com, youtubekids.com, yt.be,
    youtubei.googleapis.com, youtube.googleapis.com, youtubeembeddedplayer.googleapis.com, yt3.ggpht.com, yt4.ggpht.com,
    yt3.googleusercontent.com, youtube-ui.l.google.com, ytimg.l.google.com, wide-youtube.l.google.com, youtube.de,
    youtube.fr, youtube.it, youtube.co.uk
    ]

- application: netflix
  category: video
  domains: [
    netflix.com, netflix.net, nflxvideo.net, nflximg.net, nflximg.com, nflxext.com, nflxso.net, nflxsearch.net, fast.com
    ]

- application: twitch
  category: video
  domains: [twitch.tv, ttvnw.net, jtvnw.net, twitchcdn.net, twitchsvc.net, ext-twitch.tv]

- application: disney-plus
  category: video
  domains: [disneyplus.com, disney-plus.net, dssott.com, bamgrid.com, dssedge.com, disneystreaming.com]

- application: prime-video
  category: video
  domains: [
    primevideo.com, amazonvideo.com, aiv-cdn.net, aiv-delivery.net, pv-cdn.net, atv-ps.amazon.com, atv-ext.amazon.com,
    atv-ext-eu.amazon.com, atv-ext-fe.amazon.com
    ]

- application: hulu
  category: video
  domains: [hulu.com, hulustream.com, huluim.com, huluad.com, hulu.jp]

- application: vimeo
  category: video
  domains: [vimeo.com, vimeocdn.com, vhx.tv, vod-adaptive.akamaized.net]

- application: dazn
  category: video
  domains: [dazn.com, indazn.com, dazn-api.com, daznservices.com, dazndn.com, daznedge.net]

- application: iqiyi
  category: video
  domains: [iqiyi.com, iq.com, qiyi.com, qy.net, iqiyipic.com, qiyipic.com, ppsimg.com, pps.tv, 71.am, 71edge.com]

- application: zattoo
  category: video
  domains: [zattoo.com, zattic.com, zahs.tv, zattosecurehd2-f.akamaihd.net]

- application: apple-tv
  category: video
  domains: [tv.apple.com, hls.itunes.apple.com, play-edge.itunes.apple.com, uts-api.itunes.apple.com]

- application: hbo-max
  category: video
  domains: [max.com, hbomax.com, hbo.com, hbogo.com, hbomaxcdn.com, h264.io]

- application: paramount-plus
  category: video
  domains: [paramountplus.com, pplusstatic.com, cbsivideo.com, cbsaavideo.com]

- application: peacock
  category: video
  domains: [peacocktv.com]

- application: discovery-plus
  category: video
  domains: [discoveryplus.com, disco-api.com, discomax.com]

- application: crunchyroll
  category: video
  domains: [crunchyroll.com, crunchyrollsvc.com, vrv.co]

- application: dailymotion
  category: video
  domains: [dailymotion.com, dmcdn.net, dai.ly]

- application: pluto-tv
  category: video
  domains: [pluto.tv, plutotv.net]

- application: tubi
  category: video
  domains: [tubi.tv, tubi.io, tubi.video, tubitv.com]

- application: roku
  category: video
  domains: [roku.com, rokutime.com]

- application: plex
  category: video
  domains: [plex.tv, plex.direct, plexapp.com]

- application: sling
  category: video
  domains: [sling.com, movetv.com]

- application: fubo
  category: video
  domains: [fubo.tv]

- application: tivo
  category: video
  domains: [tivo.com, tivoservice.com]

- application: kick
  category: video
  domains: [kick.com]

- application: rumble
  category: video
  domains: [rumble.com, rumble.cloud, rmbl.ws]

- application: bbc-iplayer
  category: video
  domains: [iplayer.bbc.co.uk, ibl.api.bbc.co.uk, open.live.bbc.co.uk, bbcfmt.s.llnwi.net]

- application: itv
  category: video
  domains: [itv.com, itvstatic.com]

- application: channel4
  category: video
  domains: [channel4.com, c4assets.com]

- application: sky
  category: video
  domains: [sky.com, sky.it, sky.de, skycdp.com, nowtv.com, nowtv.it]

- application: canal-plus
  category: video
  domains: [canalplus.com, canal-plus.com, canalplus-cdn.net, mycanal.fr]

- application: france-tv
  category: video
  domains: [france.tv, francetv.fr, ftven.fr]

- application: arte
  category: video
  domains: [arte.tv]

- application: ard
  category: video
  domains: [ardmediathek.de, ard.de, daserste.de]

- application: zdf
  category: video
  domains: [zdf.de]

- application: rai
  category: video
  domains: [rai.it, rai.tv, raiplay.it]

- application: mediaset
  category: video
  domains: [mediaset.it, mediaset.net, mediaset.es]

- application: rtve
  category: video
  domains: [rtve.es]

- application: viaplay
  category: video
  domains: [viaplay.com, viaplay.se, viaplay.no, viaplay.dk]

- application: rutube
  category: video
  domains: [rutube.ru]

- application: bilibili
  category: video
  domains: [bilibili.com, bilibili.tv, bilivideo.com, bilivideo.cn, hdslb.com, biliapi.net, biliapi.com, b23.tv]

- application: youku
  category: video
  domains: [youku.com, ykimg.com, tudou.com]

- application: tencent-video
  category: video
  domains: [v.qq.com, video.qq.com, wetv.vip, wetvinfo.com]

- application: mango-tv
  category: video
  domains: [mgtv.com, hitv.com]

- application: douyu
  category: video
  domains: [douyu.com, douyucdn.cn]

- application: huya
  category: video
  domains: [huya.com, msstatic.com]

- application: 1kxun
  category: video
  domains: [1kxun.com, 1kxun.mobi]

- application: pptv
  category: video
  domains: [pptv.com, pplive.com, pplive.cn]

- application: niconico
  category: video
  domains: [nicovideo.jp, nimg.jp, dmc.nico]

- application: abema
  category: video
  domains: [abema.tv, abema.io, abema-tv.com]

- application: soop
  category: video
  domains: [sooplive.com, sooplive.co.kr, afreecatv.com]

- application: hotstar
  category: video
  domains: [hotstar.com, hotstarext.com, jiocinema.com]

- application: zee5
  category: video
  domains: [zee5.com]

- application: quickplay
  category: video
  domains: [quickplay.com]

- application: iflix
  category: video
  domains: [iflix.com]

- application: viki
  category: video
  domains: [viki.com, viki.io]

- application: viu
  category: video
  domains: [viu.com, viu.tv]

- application: globoplay
  category: video
  domains: [globoplay.globo.com, video.globo.com]

- application: brightcove
  category: video
  domains: [brightcove.com, brightcove.net, boltdns.net]

- application: jw-player
  category: video
  domains: [jwplayer.com, jwpcdn.com, jwplatform.com, jwpsrv.com]
