# Games, their stores and their networks.

- application: steam
  category: games
  domains: [
    steampowered.com, steamcommunity.com, steamcontent.com, steamstatic.com, steamusercontent.com, steamgames.com,
    steamserver.net, steam-chat.com, valvesoftware.com, valve.net, s.team, steamcdn-a.akamaihd.net,
    steamcommunity-a.akamaihd.net, steamstore-a.akamaihd.net, steamuserimages-a.akamaihd.net
    ]

- application: dota2
  category: games
  domains: [dota2.com, dota2.com.cn]

- application: epic-games
  category: games
  domains: [
    epicgames.com, epicgames.dev, epicgames.net, unrealengine.com, fortnite.com, easyanticheat.net,
    epicgames-download1.akamaized.net
    ]

- application: playstation
  category: games
  domains: [playstation.com, playstation.net, sonyentertainmentnetwork.com]

- application: xbox
  category: games
  domains: [xbox.com, xboxlive.com, xboxservices.com, gamepass.com, xboxab.com]

- application: nintendo
  category: games
  domains: [
    nintendo.com, nintendo.net, nintendo.co.jp, nintendo.co.uk, nintendo.de, nintendo-europe.com, nintendowifi.net
    ]

- application: electronic-arts
  category: games
  domains: [ea.com, origin.com, easports.com, eaplay.com, origin-a.akamaihd.net, eaassets-a.akamaihd.net]

- application: activision
  category: games
  domains: [activision.com, demonware.net, activisionblizzard.com]

- application: call-of-duty
  category: games
  domains: [callofduty.com, codmwest.com]

- application: blizzard
  category: games
  domains: [
    blizzard.com, battle.net, battlenet.com.cn, blz-contentstack.com, blzddist1-a.akamaihd.net, bnetcmsus-a.akamaihd.net
    ]

- application: world-of-warcraft
  category: games
  domains: [worldofwarcraft.com, worldofwarcraft.blizzard.com, wowchina.com]

- application: starcraft
  category: games
  domains: [starcraft.com, starcraft2.com, starcraft.blizzard.com, starcraft2.blizzard.com]

- application: heroes-of-the-storm
  category: games
  domains: [heroesofthestorm.com, heroesofthestorm.blizzard.com]

- application: riot-games
  category: games
  domains: [riotgames.com, riotcdn.net, leagueoflegends.com, playvalorant.com, pvp.net, lolesports.com, rgpub.io]

- application: wild-rift
  category: games
  domains: [wildrift.leagueoflegends.com]

- application: among-us
  category: games
  domains: [among.us, innersloth.com]

- application: elder-scrolls-online
  category: games
  domains: [elderscrollsonline.com, zenimaxonline.com]

- application: bethesda
  category: games
  domains: [bethesda.net]

- application: gaijin
  category: games
  domains: [gaijin.net, gaijinent.com, warthunder.com, crossout.net, enlisted.net]

- application: genshin-impact
  category: games
  domains: [genshin.hoyoverse.com, genshin.mihoyo.com, yuanshen.com]

- application: hoyoverse
  category: games
  domains: [hoyoverse.com, mihoyo.com, hoyolab.com]

- application: netease-games
  category: games
  domains: [easebar.com, neteasegames.com, game.163.com, nie.netease.com, gdl.netease.com]

- application: tencent-games
  category: games
  domains: [
    tencentgames.com, game.qq.com, gamesafe.qq.com, gcloudsdk.com, gcloudcs.com, proximabeta.com, anticheatexpert.com
    ]

- application: pubg
  category: games
  domains: [pubg.com, pubgmobile.com, playbattlegrounds.com, krafton.com]

- application: path-of-exile
  category: games
  domains: [pathofexile.com, pathofexile2.com, poecdn.com, grindinggear.com]

- application: toca-boca
  category: games
  domains: [tocaboca.com]

- application: minecraft
  category: games
  domains: [minecraft.net, mojang.com, minecraftservices.com, minecraft-services.net]

- application: roblox
  category: games
  domains: [roblox.com, rbxcdn.com, rbx.com]

- application: ubisoft
  category: games
  domains: [ubisoft.com, ubi.com, ubisoftconnect.com]

- application: rockstar-games
  category: games
  domains: [rockstargames.com]

- application: gog
  category: games
  domains: [gog.com, gog-statics.com]

- application: geforce-now
  category: games
  domains: [nvidiagrid.net, geforcenow.com, geforce.com]

- application: supercell
  category: games
  domains: [supercell.com, clashofclans.com, clashroyale.com, brawlstars.com]

- application: king
  category: games
  domains: [king.com, midasplayer.com]

- application: niantic
  category: games
  domains: [nianticlabs.com, pokemongo.com, pokemongolive.com]

- application: garena
  category: games
  domains: [garena.com, garenanow.com, freefiremobile.com]

- application: mobile-legends
  category: games
  domains: [mobilelegends.com, moonton.com]

- application: wargaming
  category: games
  domains: [wargaming.net, worldoftanks.com, worldoftanks.eu, wgcdn.co]

- application: square-enix
  category: games
  domains: [square-enix.com, finalfantasyxiv.com, ffxiv.com]

- application: bungie
  category: games
  domains: [bungie.net]

- application: nexon
  category: games
  domains: [nexon.com, nexon.net]

- application: runescape
  category: games
  domains: [runescape.com, jagex.com]

- application: zynga
  category: games
  domains: [zynga.com, zyngagames.com]

- application: unity
  category: games
  domains: [unity.com, unity3d.com]

- application: photon-engine
  category: games
  domains: [photonengine.com, photonengine.io, exitgames.com]

- application: itch-io
  category: games
  domains: [itch.io, itch.zone]

- application: chess-com
  category: games
  domains: [chess.com, chesscomfiles.com]

- application: lichess
  category: games
  domains: [lichess.org, lichess1.org]

- application: meta-quest
  category: games
  domains: [oculus.com, oculuscdn.com]
