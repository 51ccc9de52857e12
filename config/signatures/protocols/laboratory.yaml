- protocol: hislip
  category: industrial
  source: IVI-6.1 High-Speed LAN Instrument Protocol
  ports: [tcp/4880]
  rules:
    - name: message # "HS", type, control code, parameter, and a 64-bit length.
      transport: tcp
      match:
        - text: HS
        - { number: u8, offset: 2, in: [0-38, 128-255] }
        - { number: u32, offset: 8, in: 0 }
        - { length: u32, offset: 12, rest: true }
  examples:
    - { transport: tcp, messages: [{ client_hex: "4853 07 00 ffffff02 0000000000000005 2a5253540a" }] }
    - { near_miss: true, transport: tcp, port: 4880, messages: [{ client: "HS is not a header" }] }

- protocol: hl7
  category: industrial
  source: HL7 version 2 chapter 2; HL7 Minimal Lower Layer Protocol
  ports: [tcp/2575]
  rules:
    - transport: tcp
      match: # A message, batch or file header, framed or bare.
        - text: ["\vMSH|", "\vBHS|^", "\vFHS|^", "MSH|^~"]
  examples:
    - { transport: tcp, messages: [{ client: "\vMSH|^~\\&|LAB|A|WARD|B|20240101||ORU^R01|1|P|2.5\r\x1c\r" }] }
    - { near_miss: true, transport: tcp, port: 2575, messages: [{ client: "MSH is a segment\r" }] }

- protocol: dicom
  category: industrial
  source: DICOM PS3.8 section 9.3
  ports: [tcp/104, tcp/11112]
  rules:
    - name: associate # Request or accept, length, version 1, then the called and calling titles.
      transport: tcp
      match:
        - { hex: "0001 0000", offset: 6 }
        - hex: ["01 00 00", "02 00 00"]
        - { number: u32, offset: 2, in: 68-0xffffff }
        - { chars: printable, offset: 10 }
        - { hex: "10 00 00", offset: 74 } # application context item
    - name: data # One value: its length, an odd context ID and a control byte.
      transport: tcp
      ports: [104, 4242, 11112]
      priority: 45
      match:
        - hex: "04 00 00 ?? ?? ?? 00"
        - { hex: "01 00", mask: "01 fc", offset: 10 }
  examples:
    - transport: tcp
      messages:
        - client_hex: >-
            0100 0000005d 0001 0000 50414353202020202020202020202020 43542020202020202020202020202020
            0000000000000000000000000000000000000000000000000000000000000000
            1000 0015 312e322e3834302e31303030382e332e312e312e31
    - { near_miss: true, transport: tcp, port: 104, messages: [{ client_hex: "0400 00000008 00000004 02 03 0000" }] }

- protocol: epics-ca
  category: industrial
  source: EPICS Channel Access protocol specification
  ports: [tcp/5064, udp/5064-5065]
  rules:
    # A header is a command, the payload's size, a data type, a count and two parameters.
    - name: search # A version message, then a search or its answer.
      transport: udp
      ports: 5064-5065
      match: [{ hex: "0006 00", offset: 16 }, { number: u32, in: 0 }, { number: u16, offset: 6, in: 8-20 }]
    - name: beacon # Also the repeater's registration and confirmation.
      transport: udp
      ports: 5064-5065
      match: [{ hex: ["000d 0000", "0011 0000", "0018 0000"] }, { size: 16 }]
    - name: circuit
      transport: tcp
      ports: 5064
      priority: 45
      match:
        - { number: u16, in: 0-27 }
        - { length: u16, offset: 2, plus: 16 }
    - name: circuit-any-port # A version message, then the user's or the host's name.
      transport: tcp
      side: client
      first: true
      match:
        - { hex: ["0014 00", "0015 00"], offset: 16 }
        - { number: u32, in: 0 }
        - { number: u16, offset: 6, in: 8-20 }
        - { chars: visible, offset: 32 }
  examples:
    - { transport: udp, port: 5065, messages: [{ client_hex: "000d 0000 000d 13c8 00000007 0a000001" }] }
    - { transport: tcp, port: 5064, messages: [{ client_hex: "0000 0000 0000 000d 00000000 00000000" }] }
    - { near_miss: true, transport: udp, port: 5065, messages: [{ client_hex: "000d 0008 000d 13c8 00000007" }] }
