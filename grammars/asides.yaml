# A clause of its own beside "responding", "under control" or the end of command leaves that report
# standing if it is on a harmless topic, nothing in it takes the report back, and the learned veto
# does not object. A gap in the topics costs one question.

lists:
  screen: [mdt, mdc, computer, tablet, ipad, laptop, screen, printer, gps, map, mapping, app, cad, pager, pagers, portable, radio]
  police: [pd, police, law, law enforcement, sheriff, deputy, deputies, trooper, troopers, cops, officers]
  heard: [catch, copy, hear, get, receive]
  retone: ["[the|a|that|your] (retone|re tone|repage|re page|second (tone|tones|page)|tones|paging)"]
  moment: [chance, second, sec, minute, moment]

words:
  # --- What an aside may be about. So may a patient, a nature, a street or a building. ---
  answer topic:
    # The way there, and the way in
    - cross | cross (street|streets) | crosses | intersection | directions | (best|which) way | way in | (which|what) (side|end) | landmark
    - entrance | entry | access | (front|back|side|rear|basement|kitchen|which|what) door | (open|unlock|force|at) the door | door is (locked|open) | (in|through|use|by) the garage | gate | driveway | porch | mailbox | stairs | elevator | lobby
    - lockbox | lock box | knox [box] | keypad | key | keyholder | key holder | code | combination | unlocked | unlock
    - upstairs | downstairs | basement | bedroom | bathroom | kitchen | backyard | (in|out|around) [the] (back|front|rear) | trailer | lot | unit number | building
    - hydrant | hydrants | preplan | pre plan | map page | grid | hazards | weapons | (dog|dogs|pets|animals) | (outside|porch|the) (light|lights) | flag us [down|in]
    - on the (left|right|corner) | (this|that|the) place | set back | marked | color | private (home|residence)
    - (north|south|east|west|left|right) (of|or|side|end) | (near|past|across from|next to|close to) the | (how far|whereabouts) | (meet|meeting) us | flagger | (caution|premise|premises) [note|notes|history]
    - (is|was|does|did|has|can) (she|he) | with (her|him) | medical (alert|alarm|history) | (knox|lockbox) (key|keys) | keys to the (knox|lockbox)
    - where do you (want|need) (us|me) | (back|front|rear|side) of the | (that|it|this) the one | (closest|nearest) (intersection|cross|hydrant) | end of the (driveway|road|street|lane)
    # Its own arrival
    - (when|once|as) (we|i) (get|are) (there|close|on scene|on location) | (when|once|as) (we|i) (arrive|pull up) | (on|upon) [our] arrival | from the scene | (tac|ops) | size up | siren | sirens | almost there | room for the (ambulance|medic)
    # The call
    - any more | (our|the) times | (lift|medical|ems|public) assist | further | additional | details | information | info | update | updates | notes | word | news | nature | complaint | name | age | history | condition
    - callback | call back | (time|times) (out|of [the] (call|dispatch|page|alarm)) | (dispatch|our) time | time check | by voice | over the (air|radio) | verbally | how (old|many)
    - injuries | injured | hurt | bleeding | pain | cpr | aed | oxygen | dnr | unconscious | responsive | unresponsive | weight | medications | diabetic
    - not (breathing|alert|conscious|responsive|awake|injured|feeling well|acting right) | no [known] (injuries|weapons|hazards|pulse) | can not (get up|breathe|walk) | on the (floor|ground)
    - weak | weakness | dizzy | dizziness | nausea | vomiting | fever | confused | talking | pale | sweating | hip | head | leg | arm | pregnant
    - family | daughter | son | wife | husband | neighbor | nurse | staff | (a|our) (regular|regulars|frequent flyer) | <police> | scene (safe|secure) | on the (line|phone)
    - stair chair | stretcher | cot | (medical|med|first in|jump|airway) (bag|bags|kit) | monitor | precautions | masks | ppe | irons
    - (the ambulance|ems|the medic|the medics|als) [is] (coming|en route|responding|on the way|started|dispatched|toned|eta|coming from)
    - (a|the) (channel|tac|talkgroup|frequency) | (what|which) (channel|tac|talkgroup|frequency) | <screen> | (first|that|the) (tone|tones|page)
    # The weather
    - (roads|road conditions|streets) | slick | slippery | icy | wet | snowy | foggy | fog | (snowing|raining|pouring) | (snow|rain) is coming down | (heavy|light) traffic | traffic is [pretty|a little|a bit] (heavy|light) | weather | visibility [is] [not (great|good)|poor|low]
    - rain | sleet | snow | ice | wind | mud | muddy | traffic | construction | parking | she | he | her | him | map | door | the way
    - number | numbers | numerics | location | apartment | room | floor | caller | desk | office | alarm company | breathing | conscious | (we|i) will bring
    # How far off it is, who is aboard, and what it has left
    - "{number} (minute|minutes|mile|miles|block|blocks) | (minute|minutes|mile|miles|block|blocks|streets) (out|away|from) | eta | (not|be) (far|long)"
    - (the|with) (medic|medics|ambulance|squad) | aboard | on board | onboard | in charge | driving | riding | with (me|us) | of us | staffed | (reserve|spare) (rig|engine|piece)
    - (come|coming|go|going) (in|around|over|up|down) | via | by way of | (we|i) (were|was|know|have been) | familiar
    # The radio, and courtesies
    - (let|keep) (you|us|me|them) (know|posted|updated) | what (do we have|have we got|we got) | heard (it|you) | (page|call|tones) received | you (were|are) [a little] broken | with you | first responding
    - sorry | say again | repeat | confirm | spell | (is|was) (that|it|this) (the|a|an|in|on|near|by) | (did not|could not) <heard> | breaking up | scratchy | garbled | <retone> | channel | on the (card|log|board)
    - (thanks|thank you|sorry|apologies) (for|about|to) | appreciate | merry | happy | have a | hope (you|your) | (good|busy|quiet|long) (night|day|morning|evening|shift)
  benchmark topic:
    - overhaul | salvage | mop | mopping | hot spots | extension | ventilation | ventilating | smoke | ceiling | search | searches | injuries | damage | cause | confined
    - units | companies | crews | everybody | everyone | tanker | tankers | tender | engines | ladder | mutual aid | line | lines | hose | rehab | handle | hold | holding
    - investigator | marshal | inspector | red cross | board up | utilities | gas | power | owner | homeowner | occupants | family | scene | property | <police>
    - time | times | timers | clock | channel | tac | road | hour | hours | a while | done | finished | wrapped up | (picking|picked) up | fire is out | thanks | good (stop|job|work)

  # --- Words that belong to the report itself ---
  bound word: [to, toward, towards, into]
  placing word: [up, down, over, across, back, out, inside, outside, upstairs, downstairs, without, minus, behind, past, through, with, per]
  # These may go on from "responding", since they say how or from where, and not where to.
  manner word: [from, out of, leaving, with, in, via, by way of, as, ahead of, behind]
  hedging word:
    - i (think|believe|guess|assume) (we|so) | maybe | probably | possibly | hopefully | supposedly | apparently | allegedly | reportedly | pending | provided | assuming
    - almost | nearly | mostly | partly | partially | sort of | kind of | pretty much | more or less | just about | not [quite|yet|really]
  # Before a report, these make it someone else's word.
  quoting word: [says, said, say, states, shows, showing, thinks, told, claims, has]

  # --- What takes a report back, wherever it stands after it ---
  holding word:
    - but | though | although | however | except | actually | instead | correction | never mind | forget (it|that) | ignore that | oops
    - mistake | error | by accident | kidding | too soon | hold (on|off|up) | hang on | stand by | standby | not yet | i meant | according to | for now
    - if | when | after | once | until | till | unless | as soon as | because | 10 {number} | again in {number}
  holding back an answer:
    - other | another | else | elsewhere | different | previous | wrong | mutual aid | out of (county|town|district|area) | next due | <retone> | divert | diverted | diverting
    - cancel | canceled | cancelled | unable | delayed | waiting (on|for) | tied up | committed | (turn|turning) (around|back)
    - (we|i) (can not|will not|are not|am not|have not|have no|never|would) | skip | (need|want) (us|me) | (take|pull) (us|me) | not (us|ours|our)
    - tow | wrecker | mechanic | fleet | relief | hour | hours | handling | (anyone|anybody|someone|somebody) closer | can have it | (bridge|road) is (out|gone)
    - (our|whose|their) (district|area|call|first due)
  holding back a benchmark:
    - still (burning|going|involved) | (heavy|active|more) fire | defensive | (second|third|another) alarm | only
  # One of the unit's own means, in a clause with a denial or a word of trouble.
  means word:
    - rig | truck | engine | apparatus | pumper | pump | motor | battery | brakes | tire | tires | transmission | starter | keys | fuel | diesel
    - driver | engineer | operator | chauffeur | crew | manpower | staffing | partner | bay | apron | overhead
  trouble word: [need, needs, short, stuck, dead, died, broke, broken, flat, blocked, blocking, jammed, frozen, stalled, down, lost, trouble, problem, sick, gone]
  # A clause that opens on one of these makes a benchmark true of a part.
  part word:
    - (first|second|third|top|ground|this|that|my|our) (floor|side|end|flank|half) | division | sector | interior | exterior | exposure
    - attic | basement | garage | roof | upstairs | downstairs | rear | front

  # These hold such words, and no harm.
  softening word:
    - (when|whenever|if) you (have|get|got) (a <moment>|it|one|them|any|that|time|anything) | (when|whenever|if) you (can|could|would|know) | if (possible|available|there is one)
    - (see|find out|ask|ask (them|her|him|the caller)|check|know|advise|holler|tell (us|me)|call (us|me)) (if|when) | if i (remember|recall) | when you are (ready|free) | (we|i) would like
    - (if|when) (anything|that) changes | if (they|she|he|the caller) (call|calls) back | (when|once) (we|i) (arrive|pull up|(get|are) (there|close|closer|on scene)) | (this|that|it) is our (district|area|call|first due) | in case you
    - (anything|what) else | any other | where do you (want|need) (us|me) | (what|which) (channel|tac|side|door) do you want (us|me) | (want|need) us (to (use|come in|park|stage)|on (tac|ops|channel))
    - but [the|our|my] <screen> | (on|had) the (wrong|other) (channel|frequency) | another (day|busy)
    - (we|i) (can not|never) <heard> (the|that|your) | we (are not|will not be) [too|very|that] (far|long) | (almost|nearly|just about) there
    - (cancel|disregard|skip|hold|hold off on|stop|quit|save|no need (for|to)|not need|not have to|no) <retone> | for (the (delay|wait|record|log)|ems|the (medic|ambulance))
    - (maybe|probably) {number} (minute|minutes) | not (breathing|alert|conscious|responsive|far|a problem|familiar|sure (where|which))

  # --- Places that are not the call's ---
  # With one of these, a street is the way there, or where the unit is.
  routing word:
    - via | by way of | take | taking | use | using | off | from | on | onto | down | up | around | avoid | avoiding | passing | turning
    - cross | crosses | near | past | by | between | side | end | closed | approach | approaching
  greeting word: ["[good] (morning|afternoon|evening)", good night, hi, hello, hey, thanks, thank you, "appreciate [it]"]
  call noun: [call, run, job, box, incident, assignment, one]
  # What it was doing is over.
  finishing word:
    - "[we|i] [have|are] [just|all] (finished|done with|done at|wrapped up|cleared|left|dropped|through with|topped off|fueled up|got done|got back from)"
    - "[we are|i am] [just] (leaving|clearing|breaking from|breaking off|breaking away from|dropping|pulling out of)"
