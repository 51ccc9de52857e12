# Remote desktops and device management.

- application: teamviewer
  category: remote-access
  domains: [teamviewer.com, teamviewer.cn]

- application: anydesk
  category: remote-access
  domains: [anydesk.com]

- application: nomachine
  category: remote-access
  domains: [nomachine.com]

- application: citrix
  category: remote-access
  domains: [citrix.com, citrixonline.com, citrixworkspacesapi.net, cloud.com, nssvc.net]

- application: logmein
  category: remote-access
  domains: [logmein.com, logmeinrescue.com, gotomypc.com]

- application: splashtop
  category: remote-access
  domains: [splashtop.com, splashtop.eu]

- application: rustdesk
  category: remote-access
  domains: [rustdesk.com]

- application: parsec
  category: remote-access
  domains: [parsec.app, parsecgaming.com]

- application: realvnc
  category: remote-access
  domains: [realvnc.com, vnc.com]

- application: screenconnect
  category: remote-access
  domains: [screenconnect.com, connectwise.com]

- application: google-remote-desktop
  category: remote-access
  domains: [remotedesktop.google.com, remotedesktop-pa.googleapis.com]

- application: ngrok
  category: remote-access
  domains: [ngrok.com, ngrok.io, ngrok.app, ngrok-free.app]

- application: meraki
  category: remote-access
  domains: [meraki.com, meraki.net, meraki.cn, network-auth.com]

- application: ubiquiti
  category: remote-access
  domains: [ui.com, ubnt.com, ubnt.io]
