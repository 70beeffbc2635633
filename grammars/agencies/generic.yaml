# yaml-language-server: $schema=../agency.schema.json
# The default procedure, and the base of every other. docs/agencies.md explains the format.
name: Generic

kinds:
  engine: [Engine, Pumper, Quint, E, ME, EP, PE]
  ladder: [Ladder, Truck, Tower, Aerial, L, T]
  rescue: [Rescue, Squad, R]
  ambulance: [Ambulance, Medic, Aid, M, A]
  brush: [Brush, Brush Truck, Attack, Patrol]
  tender: [Tender, Tanker, WT]
  chief: [Battalion, Chief, Division, Deputy, District, Car, BC, DC]
  helicopter: [Helicopter, Copter, Helo, Air Ambulance, Air Rescue, Air Med, Medevac, Life Flight, Calstar, Mercy Air]
  other: [Air, Air Attack]

incident_types:
  medical: [EMS, fall, sick person, chest pain, breathing, cardiac, seizure, stroke, overdose, unconscious]
  structure_fire: [house fire, building fire, apartment fire, residential fire, commercial fire]
  vegetation_fire: [brush fire, grass fire, wildland, wildfire]
  vehicle_accident: [MVA, MVC, collision, crash, traffic accident]
  hazmat: [hazardous materials, hazardous material]
  move_up: [cover assignment, station coverage]
  # One of these is a move-up too, if its location is a station.
  cover: [coverage, standby, fill in, backfill, relocate, relocation, change of quarters]

times:
  acknowledge_within: 2 min
  next_attempt: 30 s
  par_every: off # a personnel accountability report during a working incident, such as 20 min
  welfare_every: off # a welfare check on a unit at a scene, such as 30 min
  not_arrived_after: 15 min
  emergency_reminder: 2 min
  par_missing_after: 90 s
  uncovered_reminder: 5 min

rules:
  no-answer:
    when: dispatched
    while: awaited
    then:
      - wait: acknowledge_within
        prompt: check_back
        priority: high
        say: "{called}, confirm response"
      - wait: next_attempt
        prompt: call_station
        priority: high
        say: "No answer from {unit}[ at Station {station}]. Call the station"

  phone-unanswered:
    when: no_answer
    while: silent
    then:
      prompt: notify_chief
      priority: high
      say: "No answer from {unit} by radio or phone. Notify the chief"

  cannot-respond:
    when: [heard unable, heard out_of_service]
    if: assigned
    while: not covered
    then:
      - if: status is not at_hospital or returning
        prompt: dispatch_next
        priority: urgent
        say: "{unit} cannot respond. Dispatch the next unit[ to {location}]"
      - if: status is at_hospital or returning # its work is probably done
        while: []
        prompt: dispatch_next
        priority: low
        spoken: false
        lasts: 2 min
        say: "{unit} is out of service. Dispatch the next unit if one is still needed[ at {location}]"

  refuses:
    when: refusal
    if: awaited
    while: not covered
    then:
      prompt: dispatch_next
      priority: urgent
      say: "{unit} cannot respond. Dispatch the next unit[ to {location}]"

  sent-elsewhere:
    when: diverted
    while: not covered
    then:
      prompt: dispatch_next
      priority: urgent
      say: "{unit} has gone elsewhere. Dispatch the next unit[ to {location}]"

  nobody-reached-it:
    when: turned_back
    if: type is not move_up
    while: not covered
    then:
      prompt: dispatch_next
      priority: high
      say: "{unit} has turned back, and nobody has arrived[ at {location}]. Dispatch the next unit, or close the call"

  may-be-backing-out:
    when: not_understood
    while: status is responding or dispatched
    if: not under_command
    then:
      prompt: still_responding
      spoken: false
      lasts: 2 min
      say: "{unit} said {words}. Is it still responding?"

  balance-of-assignment:
    when: balance_of_assignment
    then:
      prompt: balance_of_assignment
      priority: urgent
      say: "Balance of assignment requested[ at {location}][: {response}][. Send {balance}]"

  special-call:
    when: special_call
    then:
      prompt: special_call
      priority: urgent
      say: "More units requested[ at {location}][: {resources}]"

  decision-on-missing-units:
    when: authorization
    then:
      - about: missing
        if: decision is redispatch
        while: awaited
        prompt: redispatch
        priority: high
        say: "Re-dispatch {unit}, as authorized"
      - about: missing
        if: decision is dispatch_next
        while: [silent, not covered]
        prompt: dispatch_next
        priority: urgent
        say: "Dispatch the next due in place of {unit}, as authorized"
      - if: [decision is dispatch_next, missing at most 0]
        about: incident
        prompt: special_call
        priority: urgent
        say: "The next due is requested[ at {location}]"
      - if: decision is mutual_aid
        about: incident
        prompt: mutual_aid
        priority: urgent
        say: "Dispatch mutual aid[ in place of {missing}], as authorized"

  crew-total:
    when: crew_total_request
    then:
      about: incident
      prompt: crew_total
      lasts: 2 min
      say: "Total crew[ for {location}]: {crew_total}"

  no-channel-free:
    when: no_channel_free
    while: not has_channel
    once: true
    then:
      prompt: choose_channel
      say: "The usual channels are taken. Choose one[ for {location}]"

  par-timer:
    when: [working_fire, working_hazmat]
    once: true
    while: [not under_control, not command_terminated]
    then:
      wait: par_every
      repeat: forever
      about: incident
      prompt: par_check
      say: "{command}, {minutes} minutes, time for a PAR"

  welfare-timer:
    when: on_scene
    while: status is on_scene
    then:
      wait: welfare_every
      repeat: forever
      prompt: welfare_check
      say: "{unit}, {minutes} minutes on scene, status check"

  follow-each-response:
    when: responding
    while: status is responding
    then:
      wait: not_arrived_after
      repeat: forever
      prompt: not_arrived
      say: "{unit}, {minutes} minutes responding. Confirm your status"

  follow-each-open-call:
    when: uncovered
    while: not attended
    then:
      wait: uncovered_reminder
      repeat: forever
      prompt: uncovered
      priority: urgent
      say: "Nobody is going to {incident}[, {type}][ at {location}]: {minutes} minutes"

  follow-each-emergency:
    when: emergency
    while: unresolved
    then:
      wait: emergency_reminder
      repeat: forever
      prompt: emergency_open
      priority: high
      say: "{emergency}[ from {unit}] is still open: {minutes} minutes"

  follow-each-par:
    when: par_asked
    while: owes_par
    then:
      wait: par_missing_after
      prompt: par_missing
      priority: high
      say: "No PAR from {unit}. Tell {command}"

  follow-a-negative-par:
    when: negative_par
    then:
      - if: owes_par
        while: owes_par
        prompt: negative_par
        priority: urgent
        say: &negative-par "Negative PAR[ from {unit}]. Make sure that {command} has heard it"
      - if: not owes_par # the crew is not known
        prompt: negative_par
        priority: urgent
        say: *negative-par
