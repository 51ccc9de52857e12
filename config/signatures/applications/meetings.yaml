- application: zoom
  category: meetings
  domains: [zoom.us, zoom.com, zoomgov.com]

- application: microsoft-teams
  category: meetings
  domains: [teams.microsoft.com, teams.live.com, teams.cloud.microsoft]

- application: google-meet
  category: meetings
  domains: [meet.google.com, meetings.googleapis.com]

- application: webex
  category: meetings
  domains: [webex.com, wbx2.com]
