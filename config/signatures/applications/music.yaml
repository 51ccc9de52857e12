- application: spotify
  category: music
  domains: [spotify.com, scdn.co, spotifycdn.com]

- application: soundcloud
  category: music
  domains: [soundcloud.com, sndcdn.com]

- application: deezer
  category: music
  domains: [deezer.com, dzcdn.net]
