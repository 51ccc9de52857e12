- protocol: bittorrent
  category: p2p
  source: BEP 3, 5, 14, 15 and 29
  rules:
    - name: handshake
      transport: tcp
      match:
        - text: "\x13BitTorrent protocol"
    - name: dht
      transport: udp
      match:
        - text: ["d1:ad2:id20:", "d1:rd2:id20:", "d1:ad2:bs", "d2:ip6:", "d2:ip18:", "d1:eli20"]
        - { text: e, offset: -1 }
    - name: tracker
      transport: udp
      side: client
      match:
        - hex: "00 00 04 17 27 10 19 80 00 00 00 00"
    - name: local-discovery
      transport: udp
      match:
        - text: BT-SEARCH * HTTP/1.1
    - name: utp-syn
      transport: udp
      side: client
      match:
        - { hex: "00 00 00 00", offset: 8 } # no time difference is known yet
        - any:
            - [{ hex: "41 00" }, { size: 20 }]
            - [{ hex: "41 02" }, { hex: "00 08", offset: 20 }, { size: 30 }] # extension bits
    - name: utp-handshake
      transport: udp
      match:
        - { text: "\x13BitTorrent protocol", offset: 20 }
        - hex: "01 00"
    - name: utp
      transport: udp
      priority: 30
      repeat: 3
      same: { offset: 2, size: 2 } # connection ID
      changes: { offset: 4, size: 4 } # microseconds
      match:
        - hex: ["01 00", "21 00", "21 01"]
        - { number: u32, offset: 12, in: 1024-0x01000000 } # window
        - any:
            - [{ hex: "01" }, { size: 21-1500 }]
            - size: [20, 26, 30]
  examples:
    - { transport: tcp, messages: [{ client: "\x13BitTorrent protocol\0\0\0\0\0\0\0\0" }] }
    - { transport: udp, messages: [{ client: "d1:ad2:id20:aaaaabbbbbcccccddddde1:q4:ping1:t2:zz1:y1:qe" }] }
    - { near_miss: true, transport: tcp, messages: [{ client: "BitTorrent protocol" }] }
