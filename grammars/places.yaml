# Addresses, hospitals and buildings.

words:
  street:
    - street | st | avenue | ave | road | rd | drive | dr | lane | ln | court | ct | place | way
    - boulevard | blvd | circle | terrace | trail | parkway | highway | pike | turnpike | loop
    - square | alley | plaza | crossing | expressway | freeway | canyon | grade | broadway
    - crescent | cove | bend
  direction: [north, south, east, west, northeast, northwest, southeast, southwest]
  highway: [highway, route, interstate, i, county road, state route, state road, hwy]

  block: ["block [of]", and a half]
  # Whatever word stands before one of these is a street's name: "Water Street".
  plain_street: [street, avenue, ave, boulevard, blvd]
  compass: [north, south, east, west, northeast, northwest, southeast, southwest, n, s, e, w, ne, nw, se, sw]
  route:
    - us | u s | (us|u s|state|county|old) (highway|route) | sr | cr | fm | rt | rte | loop
    - farm (road|to market) | county trunk | township road | forest road
  motorway: [interstate, freeway, turnpike, beltway, thruway, tollway, expressway, bypass]
  the_road: [(on|onto) the]
  bound:
    - northbound | southbound | eastbound | westbound | (north|south|east|west) bound
    - (inner|outer) loop
  marker: [mile marker, milemarker, mile post, milepost, post mile, marker]
  exit: [exit, mile, exit number]
  ramp: ["[on|off|exit|entrance] ramp | onramp | offramp | overpass | underpass | interchange"]
  # These join the parts of one place.
  crossing:
    - and | at | near | on | by | to | from | onto | between | off [of] | under | over | approaching
    - "[just] ((north|south|east|west) of|past|before|after|prior to)"
  locating:
    - at | to | on | near | by | behind | outside | (area|corner|intersection|front|vicinity|rear) of
    - (address|location) [is|of]
  cross_street: ["(cross|crosses|crossing) [street|streets] [of|is|are]", between, from]
  # No name of a place has one of these in it.
  no_name:
    - a | an | the | and | or | but | at | on | in | to | for | of | from | with | by | near | into
    - is | are | was | were | has | have | will | be | not | no | that | this | it | there | if
    - i | we | you | he | she | they | your | our | their | his | her | us | me | them
    - respond | responding | cross | between | hours

  # A hospital is only sought after one of these.
  toward:
    - to | at | for | into | from | of | route | enroute | arrived | arriving | out | transporting
    - clear | clearing | leaving | transport
  hospital:
    - hospital | er | e r | ed | emergency (room|department) | (medical|trauma|med|burn) center
    - your facility
  hospital_ending: [medical, med, health, main, main campus, infirmary]
  # Names that hospitals have all over the country. An agency lists its own.
  hospital_name:
    - mercy | kaiser | methodist | baptist | lutheran | presbyterian | providence | sutter | va
    - "children's | childrens | good (samaritan|sam|shepherd) | sacred heart | holy (cross|family)"
    - sinai | cedars | swedish | adventist | deaconess | ascension | advocate | banner | beth israel
    - university | community | memorial | regional | general | mayo | umc | trinity | jewish
    - atrium | novant | inova | sentara | geisinger | upmc | ochsner | prisma | sanford | avera
    - scripps | intermountain | dignity | medstar | northwell | essentia | bon secours | christus
  level_of_care: [als, bls]
  saint: [saint, st]
  # A place that is no hospital, whatever name stands before it.
  premises:
    - school | elementary | high | college | church | park | mall | store | apartments | library
    - manor | home | house | center | building | hall | field | hotel | motel | inn | market | pool
    - village | towers | station | airport | beach | lake | club | living | rehab | nursing | gym
    - residence | address | complex | cemetery | stadium | bridge | clinic | campus | lot | shop
  landmark:
    - academy | arena | bank | bar | cafe | campground | care | casino | commons | courthouse | depot
    - diner | estates | facility | factory | farm | garage | grill | jail | lodge | marina | mill
    - plant | prison | resort | restaurant | shelter | terminal | theater | trailhead | warehouse

  # --- The fields of a size-up ---
  size: [small, medium, large]
  structure:
    - "[wood] frame | wood framed | brick | masonry | block | ordinary | metal | steel | concrete"
    - stucco | tilt up | heavy timber | lightweight | type {number}
  occupancy:
    - (single|multi|{number}) family [residence|dwelling|home|house|residential] | multifamily
    - house | residence | residential | dwelling | duplex | townhouse | townhome | ranch | condo
    - apartment [building|complex] | mobile home | trailer | garage | barn | shed | high rise
    - commercial [building] | warehouse | school | church | restaurant | strip mall | office [building]
    - hotel | motel | nursing home | store | industrial | factory | taxpayer | row home
  conditions:
    - (nothing|no smoke or fire|no fire or smoke|no smoke) [is] (showing|shown|visible|evident|apparent)
    - "[light|moderate|heavy|black|white|gray] (smoke|fire|flames|smoke and fire) [is] (showing|visible)"
    - (light|moderate|heavy) (smoke|fire) | (fully|well|partially) (involved|engulfed)
    - working fire | fire through the roof
  seen: [showing, shown, visible, involved]
  side:
    - (alpha|bravo|charlie|delta|b|c|d) side | side (alpha|bravo|charlie|delta|a|b|c|d|{number})
    - rear
  stories: ["({number}|single) [and a half] (story|stories|storey)"]

  # Common natures. A dispatch needs none of them: they only tell a nature from a name, as in
  # "en route to chest pains" and "structure fire main and oak".
  nature:
    - "[structure|house|building|vehicle|car|brush|grass|vegetation|dumpster|kitchen|chimney] fire"
    - "[commercial|residential] (fire|smoke|co|carbon monoxide|medical|water flow|automatic) alarm"
    - "[motor] (vehicle|car|traffic|auto) (accident|collision|crash) | accident | crash | mva | mvc"
    - rollover | extrication | pedestrian struck | gas (leak|odor) | (odor|smell) of (gas|smoke)
    - (smoke|odor) investigation | (wire|wires|line|lines|tree) down | hazmat | explosion | spill
    - medical [call|emergency|aid] | ems call | fall [victim] | lift assist | public assist
    - chest (pain|pains) | (difficulty|trouble) breathing | breathing (problem|problems|difficulty)
    - shortness of breath | cardiac [arrest] | stroke | seizure | seizures | overdose | diabetic
    - unconscious | unresponsive | (sick|ill|injured) (person|party) | abdominal pain | allergic reaction
    - shooting | stabbing | assault | choking | drowning | childbirth | (water|elevator) rescue
    - "{number} year old | welfare check | lockout | syncope | weakness | altered mental status"
