# What may be said beside a report that stops a timer, and leave it sure. Any other word makes the
# report a suggestion, unless it is in an aside (asides.yaml), so a gap costs one question.
# List nothing that could limit a report, put it off or send the unit elsewhere.
# The last part holds the words that take a report back.
# These kinds have a space in their names, which keeps their words free to be parts of names.

lists:
  call: [call, run, box, incident, assignment, job, scene, address, location, page, tones, dispatch, emergency]
  police: [pd, police, state police, law, law enforcement, sheriff, so, deputies, troopers]
  taker: [<police>, owner, homeowner, occupant, resident, management, ems, medics, ambulance, investigator, fire marshal]
  minutes: [minute, minutes]
  roughly: ["[about|approximately|around|roughly|less than]"]
  following: ["[right|just|close] behind (us|me|you|them)", with (us|me), following (us|me)]
  few: ["{number}", "{number} (to|or) {number}", a couple, a couple of, a few, a]
  whole: [structure, building, house, residence, home, dwelling, occupancy, property, premises]
  people: [crew, crews, companies, units, personnel, members, firefighters, hands, people, guys]
  channel: [tac, tack, ops, channel, fireground, fire ground, talkgroup, tactical, tac channel, ops channel, command channel]

words:
  # --- Beside any report, anywhere ---
  filler word:
    - and | the | this | that | it | we | i | us | me | our | my | you | ya | you all | is | are | am | be | been
    - has been brought | is been brought | being | (has|have) gone | went | placed | can be | has | have | got | do have | here | now | just | also | too | as well | both | all | again | then
    - right now | currently | presently | officially | finally | already | definitely | at this (time|point)
    - as of (now|right now|this time|this moment) | from here | as we speak | for (you|ya|the (log|record|tape|report))
    - go ahead [and] | go on and | if you (would|could|will) | (would|could|will) you please | let us | let is
    - please | hi | hello | howdy | hey there | good (day|night) | goodnight
    - so | like | oh | er | erm | yup | yea | aye | righto | alrighty | sure thing | you bet | you betcha | very well | gotcha | got ya
    - (thank you|thanks) (very much|much|a lot|so much|kindly|again) | much obliged | appreciate (it|that|you) | cheers
    - (thank you|thanks) for (the|your|all the|all your) (help|assistance|info|information|update|heads up)
    - have a (good|great|nice|safe) (one|day|night|evening|morning|shift) | (merry christmas|happy holidays)
    - no (problem|worries) | will do | wilco | sounds good
    - acknowledge | acknowledging | acknowledgement | copying | (clear|direct|good|okay) on [all|all of] (that|it) | loud and clear | understand | understands | heard that
    - fyi | for your information | just so you know | (letting|to let) you know | by the way | good news | you know
    - (happy|pleased|glad) to report | (i say|saying) again | (i repeat|repeating) | once again | [like|as] i said | one more time
    - how (are you [doing] [today|tonight]|is it going) | (stay|be) safe | take care | talk to you (later|soon) | see (you|ya) [later|soon]
    - (thanks|thank you) for (waiting|your patience|checking|calling) | sorry about that | my apologies | pardon me | over and out | nothing further | that is all | you got it | okey dokey | okie dokie
    - a good (morning|afternoon|evening|day|night) to you | (good|top of the) morning [to you] [all|everyone|everybody] | yessir
    - indeed | absolutely | certainly | of course | as well | likewise | great | perfect | excellent | good | fine | kindly | anyway | really
    - bye [bye|now|for now] | goodbye | so long | you are welcome | (my|a|with) pleasure | any time | anytime | you too | same to you | much appreciated
    - (that is|it is) a (copy|roger|10 4|yes|go) | a firm | (good|solid|full) copy | copy [that] (all|direct) | all (received|copied|understood) | noted | duly noted
    - (happy|merry) (new year|thanksgiving|easter|fourth|christmas) | (enjoy|have a quiet) [your|the] (day|night|evening|shift) | (thanks|thank you) to you
    - (i|we) (appreciate|copy|hear|read|acknowledge) [it|that|you] | hear you | (lima charlie|5 by 5|5 by) | thank ya | thanks a (bunch|million|ton)
    - we sure are | confirmed | 10 8 | 10 17 | 10 76 | ten four | over | k | time [is|now]

  # These count only before a report: not in "you can have it".
  leave word: ["(you|you all|you guys|we|i) (can|may)", "(can|could|would|will) you"]
  address word: [chief, cap, captain, lieutenant, folks, guys, maam, buddy, bud, dear, hon, friend, gentlemen, ladies, boss, man]
  # These are courtesies only at the start of a clause: not in "I'm sure" or "yeah, right".
  opening word: [right, sure, heard, morning, afternoon, evening]

  # --- These join the words of a remark, and count only next to one ---
  joining word:
    - a | an | the | some | any | our | your | their | its | of | for | on | in | at | with | by | up | out | there | it | that
    - we | i | you | they | us | me | is | are | am | was | were | be | being | been | has | have | had | got | do | does | did
    - will | can | could | would | going to | go ahead and | just | now | also | still | all | and | please | again
    - need | needs | want | like | get | give | send | start | starting | begin | beginning | doing | continuing
    - request | requesting | what | which | more | a (little|bit) [of] | only

  wanting word: [(need|want) (us|me)]  # "do you need us at that address" is no mere remark

  centre word: [fire, ems, rescue, county, city, "911", 9 1 1, fire rescue]  # ends a centre's name
  time word: [at, as of, time of, time out, at time]
  hours word: [hours, hrs, am, pm, "o'clock"]

  # --- Beside "responding" ---
  answer remark:
    # How it is going
    - code {number} | priority [{number}] | emergent | non emergent | [non] emergency [traffic|mode|status|response]
    - (normal|standard|regular|routine|cold|hot|full|priority) (speed|response|traffic|mode|run) | per (your|the) (page|dispatch|request|tones)
    - hot | cold | routine [traffic] | (normal|with the flow of) traffic | [no] lights [and|or] [no] (siren|sirens) | no (lights|siren|sirens) | flow of traffic | running (hot|cold)
    - als | bls | pov | personal vehicle | direct | directly | immediately | right away | straight there | that way | your way
    - "(full|complete|regular|normal|usual|whole) (crew|staff|staffing|complement|company) | fully (staffed|manned|crewed)"
    - "{number} (total|in total|of us|guys|hands|souls|man|men|people|on the (rig|truck|engine|piece)|handed|interior|qualified|emts|medics|paramedics)"
    - plus {number} | (a|our|{number}) [person|man] crew of {number}
    - staffed | manned | on board | onboard | aboard | (medic|paramedic|officer|student|rider|probie|probationary) (on board|aboard)
    - (leaving|departing|pulling out [of]|rolling out [of]|out of|left|clearing|clear of) [the|our] (station|quarters|house|firehouse|barn|bay|hall|base|headquarters)
    - out of {station}
    - "{number} (officer|officers|driver|drivers|captain|engineer|chief|paramedic|medic|emt|probie|probies|junior|juniors|explorer|student|rookie|volunteers)"
    - (standing by|ready|waiting|listening) for [the|your|any|more] (details|information|info|update|updates|additional|further|traffic)
    - "(pulling|rolling|heading|headed|coming|going|turning) (out|over|in hot) now | (leaving|departing) | en route time | on our way (over|there|now)"
    - (als|bls) unit | be right there | together | over there | mobile | moving | rolling | underway | under way | on the (move|road|street|way now) | coming | promptly | asap | pronto
    - (in|on) the (truck|engine|rig|apparatus|ambulance|unit|cab) | (geared|suited|loaded|buckled|saddled|mounted) up | good to go | all set
    - (couple|few) [of] minutes [out|away] | (not|no) (far [away|out|off|at all]|delay|delays) | short eta | making our way [there|over] | at speed
    - (this|that) (is|will be) (our|us|ours) [call] | with (pleasure|everybody|everyone) | (everybody|everyone) (on board|aboard)
    - up and | <following> | know (the address|the place|it|where it is)
    - (pulling|rolling|heading|headed|turning) (out|over|there) | by voice | verbally | same | leaving now | wheels (rolling|up|turning) | out the door | on it | on the air | in the rig
    - (sorry|apologies) (for|about) the (delay|wait) | as (dispatched|requested|assigned) | (first|second|third) due
    - (we|i|and) (will|can) (take|handle|get) (it|that|this) [one] | taking (it|that|this) [one]
    # How far off it is
    - eta [is|of|in] <roughly> [<few>] [<minutes>] | <roughly> <few> <minutes> (out|away|eta|response)
    - "(be|should be) (there|on scene|with you) (shortly|soon|momentarily|in <roughly> <few> [<minutes>])"
    - "[right|just] (around the corner|down the (street|road|block)|up the (street|road)) | close [by] | closer | nearby | in the area"
    - <roughly> <few> (block|blocks|mile|miles) (out|away) | see you there
    - will advise [on arrival|on scene|further] | (should|will) not (be|take) [too|very] long | (not|only) [too|very|that] far [away|out|off|from there]
    - (meet|see|join) (them|you|the (ambulance|medic|medics|squad|chief)|ems|<police>|{unit}) (there|on scene|on location|over there)
    - (reduced|normal|safe|slow) speed | (taking|take) it (slow|easy) | (with|using) [due] (caution|care|regard) | (nice and|going) (easy|slow) | (quiet|silent) [approach]
    - lights only | (siren|sirens) off | (als|bls|paramedic|medic|emt) (staffed|level|equipped|capable|crew) [today|tonight] | (have|has|got) [a|our] crew [now|together]
    - (follow|following) ({unit}|them|the (ambulance|medic|medics|squad)) [in|over] | all hands [aboard|on board] | all (emts|medics|paramedics|interior|qualified) [today|tonight] | per the (caller|family|notes)
    - "you (were|are) [a little|a bit|kind of] (broken [up]|breaking up|scratchy|garbled|cut off) | you (cut out|broke up)"
    - where do you (want|need) (us|me) | (can|may) stop (paging|toning)
    # What it was told, or asks to be told
    - (copy|copies|copied|received|got|have|has|acknowledge|acknowledges|heard|caught|clear on|direct on) [the|your|that] (<call>|message|last|traffic|update|notes)
    - <channel> are we (on|using) | cross (street|streets) | (house|apartment|room|unit|box|incident|run) number | numerics | (gate|door|access|lockbox) code
    - "[the|that] address | (repeat|say again|confirm|verify) [the|that] (address|location|nature|cross)"
    - "[further|additional|other] (information|info|details|update|updates|notes) | (any|anything) (further|additional|else|more)"
    - (go ahead|go|ready) (with|for) [the|your|any] (additional|further|details|information|info|traffic|update)
    - (switching|switch|going|moving) [over] [to] [the] <channel> [channel] | <channel> [{number}|assignment] | switching over
    - scene (secure|safe) | is <police> (en route|on scene|responding|there|on the way|coming) | (to|on) [the|our|my] (mdt|mdc|computer|tablet)

  crew lead: ["with [a|our|just|only|a total of|a full]", "(we have|we got|we have got|and) [a]"]
  crew tail: [others, interior, qualified, certified, volunteer, volunteers, career, paid, men, emts, medics, paramedics, responders, hands, personnel, firefighters, people, guys, members, total, today, tonight, this (morning|evening|time), on (it|the (rig|truck|engine)), crew]
  # One of a crew, who is named before the rest are counted: "with Captain Ortiz and three".
  rank word: [myself, me, "[a|an|the|1|our] (driver|operator|engineer|officer|captain|lieutenant|chief|medic|paramedic|emt|probie|rookie|student|ride along|rider|firefighter|junior|explorer|cadet|deputy|assistant chief)"]
  aboard word: ["[is] (aboard|on board|onboard|driving|at the wheel|in charge|in the seat|riding|riding along|with us|with me) [today|tonight]"]
  repeating word: [anything, say again, repeat, come again]

  # The call itself, after one of `bound for`.
  call word: ["[the|that|this|your|our] <call>", that, this, it, the (address|location) (given|you gave us), "(that|this) one", "[the] same", there, you]
  nature lead: ["(the|that|this|your|our|a|an) [reported|possible|report of [a|an]]"]
  patient word: [patient, male, female, man, woman, lady, gentleman, child, party, person, subject, elderly, "{number} year old", ill, sick, house, residence, address]
  nature tail: [assist, aid, response, alert, issue, person, party, patient, subject, victim, male, female, emergency, problem]
  bound for: [(to|for|at) number, (heading|headed|going|proceeding) (to|for|over to|toward), to, for, on, at, into, in on, over to, out to, up to, down to, toward, towards, reference, in reference to, on to]
  origin word: [from, coming from, leaving, leaving from, clearing, clear of, clearing from]
  origin place:
    - quarters | station | firehouse | fire house | house | home | barn | base | hall | headquarters | bay | work
    - grounds | center | facility | academy | lot | office | across town | district | area | field | road | street | [driver|drivers|ems|company] training | drill | post | shop | shops | store | town | downtown
    - "[our|the] (last|previous) (call|run) | (north|south|east|west) (side|end) [of town] | fuel (pumps|island|depot)"
  # Before a unit that goes along.
  following word: [<following>]
  company word: [with, along with, behind, right behind, following, for, to assist, assisting, to back up, backing up, copy, will meet, will follow, meeting]

  # --- Beside a benchmark ---
  # What the benchmark is true of, if it is true without limit.
  whole word:
    - fire | fires | incident | situation | scene | this one | everything | things | job | box [{number}]
    - "[entire|whole] <whole> [fire]"
  length of time: ["[about|around|roughly|at least] (an|another|{number}|a couple [of]|a few|half an) [more] (hour|hours)"]
  roughly word: [about, around, roughly, at least, half, probably, maybe]
  fireground remark:
    - completely | fully | totally | throughout | (all|both) floors | top to bottom
    - "[interior|operating|assigned] <people> | everyone | everybody | command"
    - "[all] [present and] accounted for | (everyone|everybody|occupants|residents|<people>) [is|are] [all] (out|outside|safe|okay)"
    - out of the <whole> | (no one|nobody) [is|was] (inside|home|found|hurt|injured) | (unoccupied|vacant)
    - no (extension|injuries|victims|occupants|hazards|exposures|further extension|fire extension|visible fire) [found|reported|noted|to report]
    - no extension (to|into|in) [the|any] (exposure|exposures|attic|walls|<whole>) | nothing (found|showing|further) | negative (results|extension|for extension) | extinguished | knocked [down] | tapped [out]
    - (search|searches|primary|secondary|roll call) [is|are] (complete|completed|done)
    - secondary [search] [is] (in progress|underway|under way|to follow|next) | (starting|beginning|working on|moving to) [the|a|our] secondary
    - (overhaul|overhauling|salvage|mop up|mopping up|ventilation|ventilating|venting|clean up|cleanup|rehab) [operations|mode|phase] [in progress|underway]
    - (into|to) (overhaul|salvage|mop up) | extensive overhaul | smoke removal | (picking|wrapping|packing|cleaning|taking) up [hose|lines]
    - "[hitting|chasing|wetting down] (hot spots|hotspots) | (checking|check) for (extension|hot spots|hotspots)"
    - investigator | [fire] (marshal|investigator|investigation) | red cross | board up | (gas|power|electric) company
    - utilities [are|have been] [secured|secure|off|controlled] | (gas|power) [is] (secured|off)
    - (hold|holding|keeping) [all] [the] (<people>|assignment|box|everyone|everybody|what we have|{number} and {number})
    - (be|remain|remaining|stay|staying) ([out] here|on scene|on location) | committed | tied up
    - (here|scene|location|committed|tied up) [for] [about|quite] (a while|awhile|a bit|some time|[another] {number} minutes|an hour|another hour)
    - (good|nice|great) (job|work|stop) | (mark|note|log) the time | time stamp | benchmark | progress report | update | status update
    - "[for] [about|around|roughly|at least] (an|another|{number}|a couple [of]|a few|half an) [more] (hour|hours) | for [about] [another] {number} [more] minutes"
    - "[{number}|a] (line|lines|handline|handlines) [is|are|was|were] (stretched|in operation|operating|in service|used) | (stretched|used) {number} (line|lines)"
    - (will not|do not) (need|be needing) [the|a|any] [second|third|extra|additional|other|more] (tanker|tender|engine|truck|ladder|ambulance|medic|units|companies|help|mutual aid|rit|fast team|cover|alarm)
    - (companies|units|crews|hands) [are] [still] (working|operating) | good (knockdown|knock down|knock) | moving (into|to) | going into
    - slow (down|it down|them down|(everybody|everyone|the others|the rest|the other units|incoming units) [down]) | (come|continue) [in] (routine|non emergent|cold)
    - "(notify|contact|call|page|respond) [the] (red cross|investigator|fire marshal|marshal|(gas|power|electric) company|utilities|building inspector)"
    - building inspector | no (further|more|additional) (units|resources|help|assistance) [needed|required] | with what we have [here|on scene]
    - (main body|bulk) [of [the] fire] [is] (knocked [down]|out|extinguished) | notifications | per (command|the chief|chief|the ic) | by order of [the] [chief] | (looks|looking) good | this one

  # --- Beside "available", a release or the end of command ---
  leaving remark:
    - "[the|this|that] (<call>|one) | fire | incident | situation | command | everyone | everybody | [all] [other|remaining] <people>"
    - last (unit|units|company|engine) [is] [clearing|clear|leaving] | back | (on|by) [the] (air|radio|pager|portable) | (in|to) [the|our] (area|district|zone|town|city|quarters|station|service)
    - on (scene|location) | (at|in|to) {station} | from [the] scene | quarters | (ready|available) for (calls|a call|another|the next [one]|service|assignment)
    - "[to|at|from|of] {hospital} | code {number} | priority {number} | als | bls | emergent | non emergent"
    - canceled | cancelled | cancel | cancellation | disregarded | recalled | recall | released | not needed | prior to arrival
    - (canceled|cancelled|disregarded) en route | (all|are|is) (done|set|finished|wrapped up|packed up|picked up|buttoned up) | done | finished | complete | completed | secure | secured
    - (false|accidental|unfounded|malicious) [alarm|activation|call] | good intent | (system|alarm|detector|panel) [is|was|has been] (reset|restored|malfunction)
    - (burnt|burned) (food|toast|popcorn) | food on the stove | cooking | steam | dust | controlled burn | malfunction | (low|bad) battery
    - "(no|negative) (fire|smoke|hazard|hazards|patient|patients|injury|injuries|transport|problem|emergency|services|ems|need|contact) [found|needed|required|noted]"
    - nothing (found|showing|visible|evident|further) | gone on arrival | goa | unable to locate | utl | minor | no further
    - "[patient|signed] (refusal|refusals|refused|release|sign off|signed off|ama|rma) [signed|obtained|transport|care]"
    - "[{number}] (patient|patients) | patient care | no entrapment | (lift|public|citizen|ems|medical) assist | extinguished"
    - "[scene|property|building|patient|care] (turned over|turning [it] over|handed over|transferred|left)"
    - (over to|over back to|transferred to|released to|left with) [the] <taker>
    - by [the] (<taker>|command|caller|alarm company) | restocked | refueled | (picking|taking) up
    - (thanks|thank you) for [the] (help|assist)
  # A unit may be named after one of these, and is neither freed nor kept by it.
  handing word: [over to, care to, released by, canceled by, cancelled by, assisted, per, patient is with]

  # --- Answers that are whole in themselves ---
  receiving word:
    - (copies|copied|acknowledges|acknowledged|acknowledging|received|receives) [the|your|that] [call|page|dispatch|tones|run]
    - (copy|has|got|have) (the|your) (call|page|dispatch|tones|run) | 10 4 | roger [that]
  approving word: [go ahead and do (it|that), go for it, "(i|we) (do|authorize [it|that])", "[please] do (it|that|so)", "[that is] (authorized|approved)", yes please, please do]
  declining word: ["[that is a] negative [on that]", "no [thanks|thank you]", not (yet|at this time|right now)]

  # --- What takes a report back ---
  objecting word:
    - negative | no | nope | correction | disregard [that|my last|our last|the last] | (scratch|strike|belay|cancel) (that|my last)
    - never mind | my (mistake|bad) | sorry | wrong unit | actually no | wait | hold on | that is (wrong|incorrect|a negative)
  revoking word: [disregard, cancel the, cancel that, cancel my, retract, retracting, rescind, rescinding, take back, taking back, scratch, strike that, belay, premature, too soon, too early]
  flaring up:
    - rekindle | rekindled | rekindling | reignited | flare up | (flared|flaring|picked|picking|lit|started|kicked) back up | (flared|flaring) up
    - (lost|losing|out of) control | (got|getting|gotten) away from us | (burning|going|taking off|took off) again
    - fire is (back|spreading|extending|growing|still going|still burning) | (have|got|found) (heavy|active|more) fire
