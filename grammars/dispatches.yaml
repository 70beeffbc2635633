# Units with a place are a dispatch, whatever the other words are. Nothing here is needed to start
# a timer: these words tell an order from a remark, or show that nobody is being sent.

lists:
  call: [call, run, job, alarm, box, assignment, incident, response, patient]
  new: [a, an, another, report of, reports of]

words:
  # An outright order. It outweighs the signs of a remark.
  sending:
    - respond | (is|are) [being] (due|needed|requested) | you are [being] dispatched | tone out
    - ({unit}|{station}) [is|are] (due|needed|requested|dispatched)
    - (have|got) (a|another) (call|run) | (i|we) (have|got|have got) (a|another) (call|run) [for]
    - "[i|we] (have|got|have got) (1|another 1|something) for you"
    - (your|the next|your next|next) (call|run|1) is (at|{number}) | (this|that) will be for
    - (send|sending) you (to|on) | (striking|transmitting) (a|the) box
    - copy (a|another) (call|run) | go (check (it|that) out|take a look|have a look|investigate)
  # Before an order, these take it back.
  withholding: [not, never, no need, no longer, cancel, disregard, continue to, unable to, able to]
  # A unit after one of these is sent, and not merely spoken of.
  wanting: [with, send, start, need, request, requesting, dispatching, add]
  instead_of: [in place of, instead of, in lieu of, replacing, covering for, from]
  district: [area, district, first due, territory, zone, response area]

  # With a station as the place, these make a move-up.
  covering:
    - move [up] | moveup | cover | coverage | relocate | relocation | transfer | fill [in] | backfill
    - change [of] quarters | stand by | standby | post

  # What is new is introduced; what is known is referred to.
  announcing:
    - (have|has|got|have got|is|be|will be|is going to be|are getting|getting) <new>
    - (reports|reporting|states|stating|says|advises|advising) [of|there is] <new>
    - (is|are) (reporting|requesting) | (is|are) reported | (need|want) (you|{unit}|{station})
    - (somebody|someone) is
  # Trouble that is told in a sentence, and what shows that it is not new.
  happening word:
    - (is|are) (on fire|burning|smoking|leaking|sparking|flooding|not breathing|bleeding|in labor|in the water)
    - (have|has|got|is|see|sees|smell|smells) (smoke|flames) | (man|woman|person|male|female) down
  old news word: [now, still, already, again, was, were, also, too, history, previous, (second|another|additional) caller, your patient, multiple calls on (it|that|this), (last|that) (night|week)]
  indefinite: [a, an]
  definite: [the, your, that, those, their, his, her]
  for_a_call: ["(for|on|to) (a|an)"]
  describing_it: ["for [a|an]", a, an, "(report|reports) of [a|an]", reported, possible]
  stating:
    - is | are | was | were | has | have | had | will | would | should | does | did | remains
    - says | said | states | stated | advises | advised | called | wants | needs | shows | closed | reopened
    - "{unit} (reports|reporting|advising)"
  # Words of a dispatch that are no part of its nature.
  heralding:
    - attention | repeating | repeat | again | time out | timeout | time of (dispatch|call|page)
    - (units|companies) [due] | due | location | address | "[a] (report|reports) of | reported"
    - cross [street|streets] | (non emergent|emergent|non emergency) | (second|2nd) (page|call|tone)

  calling_off:
    - cancel | canceled | cancelled | canceling | cancelling | cancellation | disregard
    - return to (quarters|service) | take up | stand down | (false|accidental) (alarm|activation|trip) | unfounded | recalled
    - no need | (not|no longer) (needed|required) | (can|may) (clear|return|go back|go available|go in service)
  informing:
    - be advised | fyi | f y i | for your (information|info) | information only | heads up | just so
    - update | updated | (additional|further|more) (information|info|details) | (further|additional) on
    - negative | sorry | make that
    - correction | corrected | (correct|new|better) (address|location) | wrong (address|house|street) | reminder | remember | not forget
    - now (says|states|saying) | (on|for|reference|regarding|about|to) (your|that) <call>
    - (reference|regarding) the | (status|radio|time|par) check | checking | eta | notification
    - "{number} (minute|minutes) | tomorrow | tonight"
  # What is told to a unit that has its call. These count only in a sentence, not in a row of fields.
  known_matter:
    - now | still | already | again | no | nothing | multiple calls | (second|another|additional) caller
    - hydrant | hydrants | access | entrance | code | knox box | key | keyholder | key holder | callback
    - call back | history | caution | note | hazard | preplan | closure | detour | notified | advised
    - scene | staging | training | drill | meeting | inspection | cross (street|streets) 
    - traffic (is|backed|backing|stopped) | additional | further | arrived
  # A clause about one of these is news of a call, unless it relays a report or a request.
  known_party:
    - patient (at|on|from|left) | caller | rp | complainant | owner | homeowner | staff | family | he | she | they
    - police | pd | sheriff | deputy | deputies | officer | officers | troopers | security
    - (alarm|power|gas|electric|water|tow) company | utilities | i | we
  relaying: [reports, reporting, requesting, "(request|requests|need|needs) (a|an|ems|fire|medics|assistance|help)", (need|needs|want|wants) you (at|on|to|for)]
  # A house number after one of these is what the talk is about, and not where to go.
  topic: [on, for, about, regarding, reference, from, of]
  setting_out: [(start|head|heading|headed|route|enroute|roll|area|front|rear|address|location) (for|of)]
  on_bypass: [(hospital|center|er|is) on (bypass|divert|diversion), "{hospital} on (bypass|divert|diversion)"]
  reading_back: ["(show|showing|mark|marking|have|got) (you|{unit}) (en route|responding|out|on|at)"]
  bygone word: ["[from] (last (night|week|shift)|yesterday|this morning|earlier [today])"]
  time_stamp: ["{number} hours"]
  testing: [(this is|only) a test, (pager|tone|radio|siren|weekly|daily|system) test, test (page|tone|of the)]
  # Orders to a unit that already has its call.
  directing:
    - stage | use | enter | access | approach | avoid | park | continue | slow | reduce | downgrade
    - upgrade to | switch | contact | phone | call (the|me|us|dispatch|in) | landline | hold | wait
    - stand by | standby | remain | stay | return | come in | watch | be aware | disregard | expedite
    - meet (the|them|him|her) | pick up | drop off | lay | catch | take the hydrant | set up
