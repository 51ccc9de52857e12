- application: dropbox
  category: cloud-storage
  domains: [dropbox.com, dropboxapi.com, dropboxusercontent.com, dropboxstatic.com]

- application: google-drive
  category: cloud-storage
  domains: [drive.google.com, drive.usercontent.google.com]

- application: onedrive
  category: cloud-storage
  domains: [onedrive.com, onedrive.live.com, 1drv.com, 1drv.ms]

- application: icloud
  category: cloud-storage
  domains: [icloud.com, icloud-content.com]
