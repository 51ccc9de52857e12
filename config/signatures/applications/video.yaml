- application: youtube
  category: video
  domains: [youtube.com, youtu.be, googlevideo.com, ytimg.com, youtube-nocookie.com, youtubei.googleapis.com, yt3.ggpht.com]

- application: netflix
  category: video
  domains: [netflix.com, netflix.net, nflxvideo.net, nflximg.net, nflximg.com, nflxext.com, nflxso.net]

- application: twitch
  category: video
  domains: [twitch.tv, ttvnw.net, jtvnw.net, twitchcdn.net]

- application: disney-plus
  category: video
  domains: [disneyplus.com, disney-plus.net, dssott.com, bamgrid.com]

- application: prime-video
  category: video
  domains: [primevideo.com, amazonvideo.com, aiv-cdn.net, aiv-delivery.net]

- application: hulu
  category: video
  domains: [hulu.com, hulustream.com, huluim.com]

- application: vimeo
  category: video
  domains: [vimeo.com, vimeocdn.com]

- application: dazn
  category: video
  domains: [dazn.com, indazn.com]

- application: iqiyi
  category: video
  domains: [iqiyi.com, iq.com, qiyi.com, qy.net, iqiyipic.com]
