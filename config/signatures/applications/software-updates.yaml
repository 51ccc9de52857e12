# Operating system updates, app stores and distribution mirrors.

- application: windows-update
  category: software-updates
  domains: [
    windowsupdate.com, update.microsoft.com, windowsupdate.microsoft.com, delivery.mp.microsoft.com,
    do.dsp.mp.microsoft.com, wustat.windows.com
    ]

- application: microsoft-store
  category: software-updates
  domains: [apps.microsoft.com, displaycatalog.mp.microsoft.com, storeedgefd.dsx.mp.microsoft.com]

- application: apple-updates
  category: software-updates
  domains: [
    swcdn.apple.com, swscan.apple.com, swdist.apple.com, swdownload.apple.com, mesu.apple.com, gdmf.apple.com,
    appldnld.apple.com, oscdn.apple.com, updates.cdn-apple.com, updates-http.cdn-apple.com
    ]

- application: apple-app-store
  category: software-updates
  domains: [apps.apple.com, itunes.apple.com, itunes.com, appstore.com]

- application: google-play
  category: software-updates
  domains: [
    play.google.com, android.clients.google.com, play.googleapis.com, play-fe.googleapis.com,
    play-lh.googleusercontent.com
    ]

- application: google-updates
  category: software-updates
  domains: [dl.google.com, update.googleapis.com, gvt1.com]

- application: ubuntu
  category: software-updates
  domains: [ubuntu.com, canonical.com, launchpad.net, launchpadcontent.net, snapcraft.io, snapcraftcontent.com]

- application: debian
  category: software-updates
  domains: [debian.org, debian.net, debian.map.fastlydns.net]

- application: fedora
  category: software-updates
  domains: [fedoraproject.org, getfedora.org]

- application: red-hat
  category: software-updates
  domains: [redhat.com, redhat.io]

- application: centos
  category: software-updates
  domains: [centos.org]

- application: rocky-linux
  category: software-updates
  domains: [rockylinux.org]

- application: almalinux
  category: software-updates
  domains: [almalinux.org]

- application: arch-linux
  category: software-updates
  domains: [archlinux.org, pkgbuild.com]

- application: suse
  category: software-updates
  domains: [suse.com, opensuse.org]

- application: alpine-linux
  category: software-updates
  domains: [alpinelinux.org]

- application: linux-mint
  category: software-updates
  domains: [linuxmint.com]

- application: gentoo
  category: software-updates
  domains: [gentoo.org]

- application: nixos
  category: software-updates
  domains: [nixos.org]

- application: freebsd
  category: software-updates
  domains: [freebsd.org]

- application: kernel-org
  category: software-updates
  domains: [kernel.org]

- application: flathub
  category: software-updates
  domains: [flathub.org]

- application: f-droid
  category: software-updates
  domains: [f-droid.org]

- application: homebrew
  category: software-updates
  domains: [brew.sh]

- application: chocolatey
  category: software-updates
  domains: [chocolatey.org]

- application: mozilla
  category: software-updates
  domains: [mozilla.org, mozilla.com, mozilla.net, firefox.com, mozgcp.net, mozaws.net, getpocket.com]

- application: nvidia
  category: software-updates
  domains: [nvidia.com, nvidia.cn]

- application: amd
  category: software-updates
  domains: [amd.com]

- application: intel
  category: software-updates
  domains: [intel.com]

- application: dell
  category: software-updates
  domains: [dell.com, dellcdn.com]

- application: hp
  category: software-updates
  domains: [hp.com, hpeprint.com]

- application: lenovo
  category: software-updates
  domains: [lenovo.com, lenovo.com.cn]
