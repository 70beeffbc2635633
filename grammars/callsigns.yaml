# What units are called. docs/language.md explains the notation.

# Each type as it is printed, with its other names. Abbreviations are in capitals.
#   misheard: what recognisers write for it; read as this type, but never as sure
#   usual:    most agencies have it, so an unknown word that sounds like it is read that way too
#   kin:      the types it may stand for, when the roster has no such unit ("Tender 32")
#   role:     officer (is called by units), ambulance (goes to hospitals), else apparatus
#   everyday: it is a common noun too ("the car", "a boat"), so the words around it must fit
types:
  Engine:
    usual: true
    also: [engine (company|co), E, ENG, EN, EP]
    misheard: [origin, indian, injun, ingen, agent, entry, anjin, engin, "engine's", into, ender, inch]
    kin: [Pumper]
  Medic Engine: {also: [paramedic engine, ME, PE], misheard: [medical engine, medicine engine]}
  Rescue Engine: {also: [RE]}
  Engine Tanker: {also: [ET]}
  Pumper: {kin: [Engine]}
  Pumper Tanker: {}
  Wagon: {}
  Task Force: {}
  Light Force: {}
  Truck: {usual: true, also: [truck (company|co), T, TRK, TK], misheard: [track, trek, struck, chuck, trunk, drug]}
  Ladder:
    usual: true
    also: [ladder (company|co), ladder truck, L, LAD]
    misheard: [letter, latter, lather, later, bladder, louder, lateral, lighter]
  Rescue Ladder: {}
  Medic Ladder: {}
  Medic Truck: {}
  Medic Squad: {}
  Squad Engine: {}
  Brush Pumper: {kin: [Brush]}
  Rescue Pumper: {}
  Ladder Tender: {also: [LT]}
  Tower: {usual: true, also: [TW, TWR], misheard: [power], kin: [Tower Ladder, Ladder Tower]}
  Tower Ladder: {also: [TL], kin: [Tower]}
  Ladder Tower: {kin: [Tower]}
  Quint: {also: [Q], misheard: [quinn, quit, clint, squint, quaint]}
  Aerial: {}
  Platform: {everyday: true}
  Snorkel: {}
  Tiller: {}
  Squad: {usual: true, also: [SQ, SQD, S], misheard: [squat, quad, squaw, swat, scott, squid]}
  Rescue: {usual: true, also: [rescue company, R, RES], role: ambulance, kin: [Heavy Rescue, Rescue Squad]}
  Heavy Rescue: {also: [HR], kin: [Rescue]}
  Rescue Squad: {also: [RS], kin: [Rescue, Squad]}
  Rescue Ambulance: {also: [RA], role: ambulance, kin: [Rescue, Ambulance]}
  Medic:
    usual: true
    also: [medic unit, M]
    misheard: [medical, metic, medics, "medic's", medix, medicare, manic, magic, medica, attic]
    role: ambulance
  Med: {role: ambulance, kin: [Medic]}
  Paramedic: {also: [PM], role: ambulance, kin: [Medic]}
  Ambulance: {usual: true, also: [ambo, A, AMB], misheard: [ambulances, ambience, avalanche], role: ambulance}
  Aid: {also: [aid car, aid unit], misheard: [aide], role: ambulance}
  EMS: {role: ambulance}
  ALS: {role: ambulance}
  BLS: {role: ambulance}
  MICU: {role: ambulance}
  AMR: {role: ambulance}
  Life Squad: {role: ambulance}
  QRV: {also: [quick response vehicle]}
  QRS: {}
  Tanker: {usual: true, misheard: [anchor, tinker, banker], kin: [Water Tender, Tender]}
  Tender: {misheard: [tinder, tenor], kin: [Water Tender, Tanker]}
  Water Tender:
    also: [WT]
    misheard: [(order|quarter|auto|what a|border|walter|waiter|under) tender, water (tinder|tenor)]
    kin: [Tender]
  Brush: {also: [brush (truck|engine|unit|rig), BR], misheard: [rush, crush], everyday: true}
  Grass: {also: [grass (truck|rig)], everyday: true}
  Attack: {everyday: true}
  Mini: {also: [mini pumper]}
  Booster: {}
  Patrol: {everyday: true}
  Forestry: {}
  Dozer: {also: [bulldozer, DZ]}
  Crew: {also: [hand crew], everyday: true}
  Foam: {everyday: true}
  Crash: {everyday: true}
  ARFF: {}
  Hazmat: {also: [haz mat, HM]}
  Decon: {}
  Rehab: {}
  Air: {also: [air unit], everyday: true}
  Light and Air: {also: [air and light]}
  Air Attack: {}
  Air Tanker: {}
  Copter:
    also: [H]
    misheard: [chapter, captor, doctor, copper, cop to, adopter, compter]
    kin: [Helicopter]
  Helicopter: {kin: [Copter]}
  Medevac: {also: [medivac], role: ambulance}
  Life Flight: {also: [lifeflight], role: ambulance}
  Boat: {everyday: true, kin: [Fireboat, Rescue Boat]}
  Fireboat: {also: [fire boat], kin: [Boat]}
  Rescue Boat: {kin: [Boat]}
  Marine: {}
  Dive: {everyday: true}
  Utility: {also: [U], everyday: true}
  Support: {everyday: true}
  Service Truck: {}
  Special Unit: {}
  Special Service: {}
  Traffic: {everyday: true}
  Fire Police: {}
  ATV: {}
  UTV: {}
  Gator: {}
  Ranger: {}
  Unit: {everyday: true}
  Battalion:
    usual: true
    also: [battalion chief, batt, B, BC, BAT, BN]
    misheard: [italian, the italian, battalions, stallion, medallion, batallion, but alien, tally]
    role: officer
  Chief: {usual: true, also: [fire chief, CH], misheard: [cheap, sheep], role: officer, kin: [Battalion]}
  Assistant Chief: {also: [AC], role: officer, kin: [Chief]}
  Deputy Chief: {also: [DC], role: officer, kin: [Deputy, Chief]}
  District Chief: {role: officer, kin: [District, Chief]}
  Division Chief: {role: officer, kin: [Chief]}
  Deputy: {role: officer}
  District: {role: officer, everyday: true}
  Car: {also: [C], misheard: [card], role: officer, everyday: true}
  Captain: {role: officer}
  Lieutenant: {role: officer}
  Duty Officer: {role: officer}
  Supervisor: {also: [ems supervisor], role: officer}
  Safety: {also: [safety officer], role: officer}
  Prevention: {role: officer}
  Investigator: {role: officer}
  Inspector: {role: officer}
  Fire Marshal: {also: [marshal, FM], role: officer}
  Chaplain: {role: officer}

# A letter after the number: "Ambulance 422 Paul" is Ambulance 422P.
letters:
  A: [alpha, alfa, adam]
  B: [bravo, boy, baker]
  C: [charlie, charles]
  D: [delta, david]
  E: [echo, edward]
  F: [foxtrot, frank]
  G: [golf, george]
  H: [hotel, henry]
  I: [india, ida]
  J: [juliet, john]
  K: [kilo, king]
  L: [lima, lincoln]
  M: [mike, mary]
  N: [november, nora]
  O: [oscar, ocean]
  P: [papa, paul, peter]
  Q: [quebec, queen]
  R: [romeo, robert]
  S: [sierra, sam]
  T: [tango, tom]
  U: [uniform, union]
  V: [victor]
  W: [whiskey, william]
  X: [xray]
  Y: [yankee, young]
  Z: [zulu, zebra]

# Words that recognisers write for a digit: "Squad to responding".
digits:
  1: [won]
  2: [to, too]
  3: [tree, free]
  4: [for, fore]
  6: [sicks, sex]
  8: [ate]
  10: [tin]

words:
  dispatcher:
    - "[fire|ems|county|central|city|medical] (dispatch|dispatcher|control|communications|comm)"
    - "[fire] (alarm|alarm room|headquarters|radio|base|central|comms|com|comm center)"
    - county | firecom | fire com | fire board | fireboard | hq | red center | dispatch center
  station: [station, company, stations]
  town_of: [(town|city|village|borough|township) of]
  town word: [new, mount, fort, port]  # opens a town's name, with or without capitals
  introduction: [this is, it is, that is]
  correction: [correction, i mean, make that, sorry, excuse me, "i'm sorry", rather, scratch that]

  # A number after one of these is no unit.
  numbered:
    - code | priority | signal | level | type | class | alarm | condition | status | plan | phase
    - channel | tac | tack | ops | fireground | talkgroup | frequency | command | blue | red
    - room | apartment | apt | suite | lot | floor | building | bed | bay | gate | door | space
    - highway | route | interstate | i | exit | mile | marker | pole | box | zone | sector | grid
    - division | side | map | post | number | incident | run | case | report | page | county road
    - age | aged | time | timeout | eta | mileage | times | x | pressure | pulse | rate | over
    - about | approximately | around | only | another | the | a | of | at | in | on | by | near
    - address [is] | time is | time out | dial | call | called | calling | with | total | plus
    - operator | badge

  # Nor is a number before one of these.
  measure:
    - (minute|minutes|min|mins|second|seconds|hour|hours|day|days|week|weeks|month|months)
    - year | years | yo | y o | yom | yof | am | pm | "o'clock" | percent | degrees | dollars
    - (story|stories|storey|floor|floors|family|alarm fire|car|cars|vehicle|vehicles|wheeler|lane|lanes)
    - (foot|feet|inch|inches|yard|yards|mile|miles|block|blocks|acre|acres|gallon|gallons|pounds)
    - (patient|patients|victim|victims|people|person|persons|occupant|occupants|party|parties)
    - (personnel|firefighter|firefighters|man|men|members|adult|adults|male|female|child|children)
    - on board | onboard | aboard | strong | more | additional | and a half | by {number} | ppm
    - (als|bls) (patient|patients)
    - engines | ladders | trucks | ambulances | medics | tankers | units | companies | lines
    - refusal | refusals | times | psi | sides | rooms | handlines

  # These count even after a type: "engine five minutes out".
  extent: [minute, minutes, min, mins, seconds, hour, hours, foot, feet, yards, mile, miles, block, blocks]
  # Only "one" counts these; any other number is the unit's: "Medic 4 patient refused".
  singular: [patient, victim, occupant, party]

  # A type after one of these is a thing, not a callsign: "a car", "water rescue".
  describing:
    - a | an | another | single | multi | his | her | their | my | your | per
    - water | technical | elevator | ice | trench | rope | animal | box | semi | pickup | dump
    - tow | garbage | delivery | cell | vehicle | versus | vs | parked | apartment | bravo
