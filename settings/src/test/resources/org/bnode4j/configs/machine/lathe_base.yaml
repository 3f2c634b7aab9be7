spindle:
  speed: 100
  coolant: false
feed_override: null
passes:
  - feed: 0.5
    tool: rough
