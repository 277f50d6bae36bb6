agents:
  - name: agent0
    start: [0, 0]
    goal: [2, 1]
  - name: agent1
    start: [5, 2]
    goal: [2, 1]
  - name: agent2
    start: [6, 4]
    goal: [5, 2]
map:
  dimensions: [7, 5]
  obstacles:
    - [3, 1]
    - [3, 2]
gridpark:
  format: 1
  name: "two docks, é"
  origin: [-2, -1]
  compass: true
