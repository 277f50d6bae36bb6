docks:
  east:
    type: charger
    frame: map
    pose: [5.2, 1.7, 0.0]
  south_a:
    type: charger
    frame: map
    pose: [4.1, -0.3, -1.57]
  south_b:
    type: charger
    frame: map
    pose: [4.4, -0.3, -1.57]
