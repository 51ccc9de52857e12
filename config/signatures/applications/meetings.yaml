# Calls and conferences.

- application: zoom
  category: meetings
  domains: [zoom.us, zoom.com, zoom.com.cn, zoomgov.com]

- application: microsoft-teams
  category: meetings
  domains: [
    teams.microsoft.com, teams.live.com, teams.cloud.microsoft, teams.office.com, teams.office.net, teams.microsoft.us,
    teams.skype.com, teams.cdn.office.net, teams.events.data.microsoft.com
    ]

- application: skype
  category: meetings
  domains: [skype.com, skype.net, skypeassets.com, skypeforbusiness.com, lync.com, sfbassets.com]

- application: google-meet
  category: meetings
  domains: [
    meet.google.com, meetings.googleapis.com, meetings.clients6.google.com, meet.turns.goog, workspace.turns.goog,
    duo.google.com
    ]

- application: webex
  category: meetings
  domains: [webex.com, wbx2.com, ciscospark.com, webexcontent.com]

- application: adobe-connect
  category: meetings
  domains: [adobeconnect.com]

- application: goto
  category: meetings
  domains: [goto.com, gotomeeting.com, gotowebinar.com, getgo.com]

- application: jitsi
  category: meetings
  domains: [jit.si, jitsi.org, jitsi.net, 8x8.vc]

- application: bigbluebutton
  category: meetings
  domains: [bigbluebutton.org, blindsidenetworks.com]

- application: whereby
  category: meetings
  domains: [whereby.com, appear.in]

- application: ringcentral
  category: meetings
  domains: [ringcentral.com]

- application: tencent-meeting
  category: meetings
  domains: [meeting.tencent.com, meeting.qq.com, voovmeeting.com]

- application: agora
  category: meetings
  domains: [agora.io, sd-rtn.com, agoraio.cn]

- application: teamspeak
  category: meetings
  domains: [teamspeak.com, teamspeakusa.com, myteamspeak.com]

- application: mumble
  category: meetings
  domains: [mumble.info]

- application: fuze
  category: meetings
  domains: [fuze.com]

- application: twilio
  category: meetings
  domains: [twilio.com, twiliocdn.com]

- application: vonage
  category: meetings
  domains: [vonage.com, tokbox.com, opentok.com]
