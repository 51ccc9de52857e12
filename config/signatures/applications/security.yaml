# Antivirus, identity, passwords and certificates.

- application: avast
  category: security
  domains: [avast.com, avcdn.net, avg.com]

- application: kaspersky
  category: security
  domains: [kaspersky.com, kaspersky.ru, kaspersky-labs.com]

- application: eset
  category: security
  domains: [eset.com]

- application: bitdefender
  category: security
  domains: [bitdefender.com, bitdefender.net]

- application: mcafee
  category: security
  domains: [mcafee.com, trellix.com]

- application: norton
  category: security
  domains: [norton.com, symantec.com, nortonlifelock.com]

- application: sophos
  category: security
  domains: [sophos.com, sophosxl.net, sophosupd.com]

- application: trend-micro
  category: security
  domains: [trendmicro.com]

- application: malwarebytes
  category: security
  domains: [malwarebytes.com, mwbsys.com]

- application: crowdstrike
  category: security
  domains: [crowdstrike.com, cloudsink.net]

- application: sentinelone
  category: security
  domains: [sentinelone.com, sentinelone.net]

- application: fortinet
  category: security
  domains: [fortinet.com, fortinet.net, fortiguard.com, fortiguard.net, forticlient.com, forticloud.com]

- application: palo-alto-networks
  category: security
  domains: [paloaltonetworks.com, gpcloudservice.com]

- application: microsoft-defender
  category: security
  domains: [wdcp.microsoft.com, wd.microsoft.com, smartscreen.microsoft.com, securitycenter.microsoft.com]

- application: google-safe-browsing
  category: security
  domains: [safebrowsing.google.com, safebrowsing.googleapis.com]

- application: virustotal
  category: security
  domains: [virustotal.com]

- application: okta
  category: security
  domains: [okta.com, oktacdn.com, okta-emea.com, auth0.com]

- application: duo
  category: security
  domains: [duo.com, duosecurity.com]

- application: 1password
  category: security
  domains: [1password.com, 1password.eu, agilebits.com]

- application: bitwarden
  category: security
  domains: [bitwarden.com, bitwarden.net, bitwarden.eu]

- application: lastpass
  category: security
  domains: [lastpass.com]

- application: lets-encrypt
  category: security
  domains: [letsencrypt.org, lencr.org]

- application: digicert
  category: security
  domains: [digicert.com, geotrust.com, thawte.com, rapidssl.com, symcd.com, symcb.com]

- application: sectigo
  category: security
  domains: [sectigo.com, comodoca.com, usertrust.com]

- application: globalsign
  category: security
  domains: [globalsign.com, globalsign.net]

- application: entrust
  category: security
  domains: [entrust.net, entrust.com]

- application: hcaptcha
  category: security
  domains: [hcaptcha.com]
