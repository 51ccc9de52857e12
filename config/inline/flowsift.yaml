# Settings for a gateway. The rule files beside this one use the same numbers.

# One for each queue in the rules: 1 with queue.rules, 2 with balance.rules.
workers: 1

inline:
  queue: 0
  marks:
    meetings: 8
    video: 16
    software-updates: 32
    elephant: 32
  # `true` with offload.rules or offload.nft.
  offload: false
