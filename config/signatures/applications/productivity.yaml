# Office suites, planning and business services.

- application: microsoft-365
  category: productivity
  domains: [
    office.com, office.net, office365.com, microsoft365.com, cloud.microsoft, onenote.com, officeapps.live.com,
    msocdn.com, officecdn.microsoft.com, yammer.com
    ]

- application: microsoft-sharepoint
  category: productivity
  domains: [sharepoint.com, sharepointonline.com]

- application: google-docs
  category: productivity
  domains: [docs.google.com, sheets.google.com, slides.google.com, forms.google.com, keep.google.com, forms.gle]

- application: google-calendar
  category: productivity
  domains: [calendar.google.com]

- application: adobe
  category: productivity
  domains: [
    adobe.com, adobe.io, adobe.net, adobelogin.com, adobecc.com, adobess.com, typekit.net, typekit.com, acrobat.com,
    behance.net
    ]

- application: notion
  category: productivity
  domains: [notion.so, notion.com, notion.site, notion-static.com]

- application: atlassian
  category: productivity
  domains: [atlassian.com, atlassian.net, atl-paas.net, jira.com]

- application: trello
  category: productivity
  domains: [trello.com, trellocdn.com]

- application: asana
  category: productivity
  domains: [asana.com]

- application: monday
  category: productivity
  domains: [monday.com]

- application: clickup
  category: productivity
  domains: [clickup.com]

- application: airtable
  category: productivity
  domains: [airtable.com, airtableusercontent.com]

- application: miro
  category: productivity
  domains: [miro.com]

- application: figma
  category: productivity
  domains: [figma.com]

- application: canva
  category: productivity
  domains: [canva.com, canva.cn]

- application: evernote
  category: productivity
  domains: [evernote.com]

- application: todoist
  category: productivity
  domains: [todoist.com]

- application: grammarly
  category: productivity
  domains: [grammarly.com, grammarly.io]

- application: calendly
  category: productivity
  domains: [calendly.com]

- application: docusign
  category: productivity
  domains: [docusign.com, docusign.net]

- application: salesforce
  category: productivity
  domains: [salesforce.com, force.com, salesforceliveagent.com]

- application: hubspot
  category: productivity
  domains: [hubspot.com, hubapi.com, hs-scripts.com]

- application: zendesk
  category: productivity
  domains: [zendesk.com, zdassets.com]

- application: intercom
  category: productivity
  domains: [intercom.io, intercom.com, intercomcdn.com]

- application: servicenow
  category: productivity
  domains: [servicenow.com, service-now.com]

- application: workday
  category: productivity
  domains: [workday.com, myworkday.com, workdaycdn.com]

- application: sap
  category: productivity
  domains: [sap.com, successfactors.com, successfactors.eu, concursolutions.com]

- application: qualtrics
  category: productivity
  domains: [qualtrics.com]

- application: surveymonkey
  category: productivity
  domains: [surveymonkey.com]

- application: zoho
  category: productivity
  domains: [zoho.com, zoho.eu, zoho.in, zohocdn.com]

- application: wps-office
  category: productivity
  domains: [wps.com, wps.cn, wpscdn.cn, kdocs.cn]

- application: autodesk
  category: productivity
  domains: [autodesk.com]
