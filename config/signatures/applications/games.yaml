- application: steam
  category: games
  domains: [steampowered.com, steamcommunity.com, steamcontent.com, steamstatic.com, steamserver.net]

- application: epic-games
  category: games
  domains: [epicgames.com, epicgames.dev, unrealengine.com]

- application: playstation
  category: games
  domains: [playstation.com, playstation.net]

- application: xbox
  category: games
  domains: [xbox.com, xboxlive.com]

- application: nintendo
  category: games
  domains: [nintendo.com, nintendo.net]
