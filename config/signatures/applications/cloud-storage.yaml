# File storage, sharing and backup.

- application: dropbox
  category: cloud-storage
  domains: [
    dropbox.com, dropboxapi.com, dropboxusercontent.com, dropboxstatic.com, getdropbox.com, dropbox-dns.com, db.tt
    ]

- application: google-drive
  category: cloud-storage
  domains: [drive.google.com, drive.usercontent.google.com, googledrive.com, drivefrontend-pa.clients6.google.com]

- application: google-photos
  category: cloud-storage
  domains: [photos.google.com, photos.googleapis.com, photosdata-pa.googleapis.com]

- application: onedrive
  category: cloud-storage
  domains: [
    onedrive.com, onedrive.live.com, 1drv.com, 1drv.ms, storage.live.com, livefilestore.com, skydrive.live.com,
    microsoftpersonalcontent.com
    ]

- application: icloud
  category: cloud-storage
  domains: [icloud.com, icloud.com.cn, icloud-content.com, apple-cloudkit.com, me.com]

- application: box
  category: cloud-storage
  domains: [box.com, box.net, boxcdn.net, boxcloud.com]

- application: mega
  category: cloud-storage
  domains: [mega.nz, mega.io, mega.co.nz]

- application: pcloud
  category: cloud-storage
  domains: [pcloud.com, pcloud.link]

- application: wetransfer
  category: cloud-storage
  domains: [wetransfer.com, wetransfer.net, we.tl]

- application: mediafire
  category: cloud-storage
  domains: [mediafire.com]

- application: nextcloud
  category: cloud-storage
  domains: [nextcloud.com]

- application: owncloud
  category: cloud-storage
  domains: [owncloud.com, owncloud.org]

- application: syncthing
  category: cloud-storage
  domains: [syncthing.net]

- application: backblaze
  category: cloud-storage
  domains: [backblaze.com, backblazeb2.com]

- application: tresorit
  category: cloud-storage
  domains: [tresorit.com]

- application: synology
  category: cloud-storage
  domains: [synology.com, quickconnect.to]

- application: globus
  category: cloud-storage
  domains: [globus.org, globusonline.org]

- application: yandex-disk
  category: cloud-storage
  domains: [disk.yandex.ru, disk.yandex.com, disk.yandex.net, disk.yandex.kz, disk.yandex.by, yadi.sk]

- application: baidu-netdisk
  category: cloud-storage
  domains: [pan.baidu.com, pcs.baidu.com, baidupcs.com]

- application: terabox
  category: cloud-storage
  domains: [terabox.com, teraboxcdn.com]
