- application: whatsapp
  category: messaging
  domains: [whatsapp.com, whatsapp.net, wa.me]

- application: discord
  category: messaging
  domains: [discord.com, discord.gg, discord.media, discordapp.com, discordapp.net]

- application: telegram
  category: messaging
  domains: [telegram.org, telegram.me, t.me]

- application: signal
  category: messaging
  domains: [signal.org, whispersystems.org]

- application: slack
  category: messaging
  domains: [slack.com, slack-edge.com, slack-msgs.com]

- application: messenger
  category: messaging
  domains: [messenger.com, m.me]
