# What units report about themselves. Where phrases overlap, the longest is taken.

lists:
  en_route: [en route, enroute, in route, on route, inroute, n route, en root, in root, en rout]
  scene: [scene, seen, location, site]
  quarters:
    - "[the|our|its|their|your] (quarters|quarter|station|firehouse|fire house|barn|base|headquarters|hall)"
    - (the|our) (house|building|bay)
  home: [quarters, "[the|our] (station|firehouse|fire house|barn|base|hall|headquarters|district|city|town)"]
  heading: [<en_route>, on (the|our|my) way, heading, headed, going, proceeding]
  go: [respond, go, take (it|that|the call|this), make (it|that|the call|this), roll,
       continue]
  load:
    - als | bls | emergent | non emergent | emergency | non emergency | routine | hot | cold
    - (code|priority) {number} | with {number} [patient|patients] | {number} patient | times {number}
    - "{number} (als|bls) [patient] | with {number} (als|bls)"

rules:
  - event: responding
    say:
      - responding | <en_route> | on (the|our|my) way
    not_before:
      - to (pain|painful|voice|verbal|stimuli|questions|commands|treatment|narcan|me|us|him|her)
      - to your (question|last|page|message) | appropriately | well | normally | properly | verbally | party
  - event: responding
    needs: subject
    say:
      - rolling | out the door | on (the|our) run | started that way | (headed|heading) (that|your) way
      - taking (it|that|the (run|call|box)) in | wheels (rolling|turning) | (headed|heading) [over] there
    not_before: [up, over, hose, back]
  # These count only from a unit that is awaited, and on the way to a street or to its call.
  - event: responding
    needs: subject
    details: {names: destination}
    say: ["(heading|headed|proceeding) [over|out] (to|for|toward)"]
  - event: responding
    needs: subject
    doubtful:
      - confirming our response | (confirms|confirmed) (responding|<en_route>)
      - confirming (we are|i am) (responding|<en_route>)
      - responded | respondent | respondin | responds | respawning | responder | corresponding
      - (and|then|around|an|end|him|em|when|been) (route|root)
  - event: responding
    needs: subject
    say: [on the road to, underway to, under way to, mobile to]
    not_before: [training, drill, <home>, "{hospital}"]
  - event: responding
    needs: callsign
    say: [on (its|his|her|their) way]
    doubtful: [underway, under way, on the road]
    not_before: [back, home, to (training|drill|<home>), "to {hospital}", for (training|fuel), in (the|our) (district|area)]

  - event: on_scene
    say:
      - (on|at) [the] scene | on [the] seen | onscene | on location | at [the] location | on site
      - (arrived|arriving) (on|at) [the] <scene> | (pulling|pulled|rolling) up on [the] scene
    not_before: [of (a|an) (previous|earlier|different)]
  - event: on_scene
    needs: subject
    say:
      - arrived | arriving | arrives | [on] arrival | (pulling|pulled) up | on the location | onsite | (made|making) [the] <scene>
      - (out|off) (at|near|on [the] <scene>|in front [of]|in the area) | out with
      - (first|second|third) [due|in] on [the] <scene>
    not_before: ["in {number}", "(first|second) (unit|units|engine|company|crew)", time]
  - event: on_scene
    needs: callsign
    doubtful: [arrive]
    not_before: ["in {number}", and, from, time]
  - event: on_scene
    needs: subject
    doubtful: [unseen, on (c|sea|scenes|screen|seeing|scheme|sing|seam|steam|team), obscene, in scene]

  - event: on_scene
    needs: subject
    say: [out, off]
    between: ["on | the | a | with | {number} | story"]
    then: [nothing (showing|visible), smoke showing, investigating]
  - event: on_scene
    needs: subject
    doubtful: [out on, off on]
    not_before: [a, an, the (air|road|street), training, detail, "{number}", medical, radio]

  - event: staged
    say:
      - staged | staging | (in|at) [the] staging [area] | level {number} (staged|staging)
      - (arrived|arriving|out|off) (at|in) [the] staging [area]
    not_before: [is, will, location, at your, advised, recommended, required, requested]
  - event: staged
    needs: subject
    say:
      - level 1 | level 2 | holding short
      - standing by [in the area|down the (street|road)|nearby] (for|until) [the] (police|pd|law)
      - (will|going to) [go ahead and] stage
    not_before: [trauma, hazmat, stroke]

  - event: transporting
    say:
      - transporting | beginning transport | starting transport | <en_route> with (a|the) patient
      - <heading> [<load>] [over] to {hospital}
      - <en_route> {hospital} | transport [<load>] [to] {hospital}
  - event: transporting
    needs: subject
    say:
      - (taking|bringing) ({number}|a) [patient|patients] [als|bls] to {hospital}
      - (inbound to|departing for|leaving for|occupied to|loaded (for|to)) {hospital} | in transport
      - (doing|starting|beginning) (a|an|our) [<load>] transport
      - (leaving|departing|left|departed|clear of|clearing|off) [the] scene [<load>] (to|for) {hospital}
  - event: transporting
    needs: callsign
    say: ["[<load>|{number}] to {hospital}", "{number} (patient|patients) <load> to {hospital}"]
    doubtful: ["(transferring|transported) [<load>] to {hospital}"]
  - event: transporting
    doubtful: ["and route to {hospital}"]

  - event: at_hospital
    say:
      - (arrived|arriving|arrival|out|off|pulling in|pulling up) (at|to) {hospital}
      - (arrived|arriving|out|pulling into) {hospital}
      - (arrived|arriving|out|off) at [the|our] destination | (arrived|arriving) destination
      - transport [is] (complete|completed|ended) | (ending|end of) transport
  - event: at_hospital
    needs: subject
    say: ["[on (scene|location)] at {hospital}", "at [the|our] destination"]

  # This counts only for an ambulance, and only before a name that is no street.
  - event: at_hospital
    needs: callsign
    doubtful: [at]
    not_before: ["{number}"]

  - event: returning
    say:
      - returning [back] [to <home>|quarters] | (headed|heading) (back|home) | on (the|our|my) way (back|home)
      - <heading> [back] to <home> | rtq | rtb | <en_route> back | <en_route> quarters
    not_before: [to (the scene|scene|normal|the call), "[your|the] call", units, all, "{number} <en_route>"]
  - event: returning
    needs: callsign
    doubtful: [returns, returned]

  - event: available
    say:
      - available | in service | inservice | (returning|returned) to service | ready for service
      - back (to|into) service | back in the service | clear and available
      - (you can|go ahead and) clear (us|me)
    not_before: [for (a|an) (phone|landline|call back), by phone, training, to (talk|speak)]
  - event: available
    needs: subject
    say:
      - clear | cleared | clearing | in the clear | (clear|clearing|cleared) [of|from] [the] scene
      - assignment [is] (complete|completed) | on the air | on radio | taking up | aor
    not_before:
      - to (enter|land|go|proceed|come|approach|return|respond|cancel|transport|the)
      - on (that|page|your|last|pd) | on the (address|message|call|page|information|traffic|update)
      - and direct | for standby | by
      - "[the|a|this|that] (tac|tack|ops|fireground|talkgroup|tactical|radio channel|command channel)"
      - "[the|a|this|that] (air|channel|frequency|building|house|road|roadway|debris|room|floor)"
      - "[the|a|this|that] (attic|basement|area|lane|tree|smoke|stairwell|alarm|structure|units)"
      - "{unit} | of (smoke|fire|the (building|structure|wires|roof)) | for (entry|you)"
  - event: available
    needs: callsign
    doubtful: ["[back] (and|on) service"]
    not_before: ["{unit}", truck]
  - event: available
    details: {where: quarters}
    say:
      - (available|in service) [and] [back] (in|at) <quarters> | available quarters | aiq
      - (in|at) <quarters> [and] [back] (available|in service)
  - event: available
    details: {where: zone}
    say: ["(available|in service) [and] [back] in [the|our|my] (zone|district|area|first due)"]

  - event: in_quarters
    say:
      - in quarters | at quarters | back (in|at) <quarters> | returned to <home> | back in house
      - (backing|backed) (in|into) <quarters> | (arrived|arriving|out|off) (at|in) <home>
  - event: in_quarters
    needs: subject
    say:
      - (in|at) [the] (station|firehouse|barn|base) | in house | quarters | back home | in quarter
      - back (in|at) {station} | in {station}
    doubtful: [and quarters, in (corners|orders|porters|courters)]

  - event: out_of_service
    say: [out of service, out a service, outta service, oos, off duty]
  - event: out_of_service
    needs: subject
    say: [unavailable, not available, not in service, out service]
  - event: out_of_service
    details: {where: quarters}
    say:
      - (unavailable|out of service) (in|at) <quarters>
      - "[back] (in|at) <quarters> [and|but] (unavailable|out of service)"

  - event: unable
    say:
      - (unable|unavailable|not available|not able|not going to be able|will not be able|will be unable) to <go>
      - (can not|will not|not going to) <go> | no crew [available] | (do not|does not) have a [full] crew
      - unable to (crew|staff|get a crew|muster [a crew])
  - event: unable
    needs: subject
    say: [unable, will not be responding]
    not_before: [to]

  - event: unable
    request: true
    doubtful:
      - in (our|my) place | replace (us|me) | take (us|me) off [of] (that|this|the|it)
      - (send|dispatch|start|get|find|tone|page) [out] (someone|somebody) else

  # A recall is a release.
  - event: release
    request: true
    details: {names: released_subject}
    say: ["(is|are|can be|has been|have been|is being|are being) (recalled|called off|stood down|turned around)"]
  - event: release
    request: true
    details: {names: released_object}
    say: ["(recall|recalling|call off|stand down) {unit}"]
  - event: release
    needs: callsign
    request: true
    details: {names: released_subject}
    say: [stand down, recalled]
    doubtful: ["(copy|copies) [the] (cancel|cancellation|cancelled|canceled|recall|recalled|disregard)"]
    not_before: ["{unit}", the, that, my]
  - event: refusal
    request: true
    doubtful: [refer (it|that|this|the call) to, "(that|this|it) is not our (call|area|district|jurisdiction)"]
  - event: authorization
    details: {decision: dispatch_next}
    say: ["(authorize|authorizing|authorizes) the next due"]

  # Phrases that hold a status word and report nothing.
  - event: nothing
    say:
      - (yourself|yourselves) [back] (available|in service|out of service|clear)
      - on arrival (see|meet|stage|contact|check|use|go|report|you|please|make|look|take|advise)
      - loud and clear | (out of|leaving|departing) (quarters|the station) | (all|is) clear to | stand clear | keep clear | (that|it) is clear
      - (first|second|next|last) arriving | (first|next|closest|nearest|only|any|no) available
      - (scene|area) is (clear|secure|safe) | by the way
      - (canceled|cancelled|disregarded) (on scene|<en_route>) | (prior to|before) [our|your] arrival
      - (alert|awake|conscious|breathing|talking|oriented) and responding

words:
  crew:
    - with [a crew of|crew of|staffing of|manpower of] {number} | (times|x) {number}
    - (crew|staffing|staffed|staff|manpower) [of|with|is] {number}
    - "{number} (personnel|firefighters|members|on board|onboard|aboard|man crew|person crew|strong)"
  each: [each, apiece]
  code: ["code {number}"]

  # "En route" is to a hospital when a patient is aboard, or an acuity follows a name.
  transport: [transport, transports, transporting, transported, transferring, taking, bringing, patient]
  patient_aboard:
    - with (a|the|1|2|our) (patient|patients|male|female|adult|child) | {number} (patient|patients)
    - patient (on board|onboard|aboard) | (starting|beginning) mileage | trauma alert | stroke alert
  acuity: [als, bls, with 1, times 1, "priority {number}", non emergent, emergent]
  arrival: [arrived, arriving, out, off]
  # "En route" to these answers no call.
  errand: ["to ({station}|cover|post|the shop|training|drill|fuel|get fuel)", for (fuel|training|coverage)]
  # A callsign may be followed by one of these and a name.
  before_a_name: [at, to, establishing, assuming, establishes, assumes, has, will be, will have, is]
