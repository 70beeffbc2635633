# The milestones of an incident, and emergencies.
# "command" stands for a named one too: "Willow Command".

lists:
  was: ["[is|are|has been|is been|is now|will be|is being|was|is going to be]"]
  search: [search, searches, check, sweep]
  # What may stand between "primary" and its result.
  where_searched:
    - of | on | in | the | this | entire | whole | all | both | throughout | is | are | has | been
    - building | structure | house | residence | home | apartment | dwelling | unit | occupancy
    - floor | floors | first | second | third | 1st | 2nd | 3rd | basement | division | fire
    - "{number} | and | now | also | was | we have | we got | an | going to be | will be"
  nobody_found:
    - all clear | clear | negative | complete | completed | done | finished | nothing found
    - (complete|completed|done) [and|with] [an|we have an] (all clear|negative|clear|nothing found)
    - (came|comes) (back|up) (clear|negative|empty)
  ended: [terminated, dissolved, terminating, dissolving, discontinued, disbanded, secured, ended]
  are: ["[is|are|has been|is now|are both|both]"]

rules:
  - event: command_established
    say:
      - (establishing|established|establishes|assuming|assumed|assumes|taking|takes) [the|a] command
      - (initiating|setting up|taking over|has|have|got|have got|has got) [the] command
      - (will|going to) [go ahead and|go and|now] (be|take|have|assume|establish|set up) [the|a] command
      - (i|we) can (go ahead and|go and) (take|assume|establish) [the] command | (will be|is|am) commanding
      - in command | (known as|calling (this|it)|call (this|it)|name (this|it)) [the] command
      - command <was> (established|assumed)
      - (i am|we are|you are) [now] command | (assuming|establishing|will be|i am|taking) [the] ic
    not_before: [post, channel, vehicle, call, on (the air|the radio|tac|channel)]
  - event: command_established
    details: {names: own}
    say: ["command <was> transferred to {unit}"]
  - event: command_established
    needs: subject
    say: ["with [the] command", "(is|as) [now] [the] (command|ic)", "(establish|assume) command"]
    not_before: [post, channel, "{number}", to, calling, go ahead, on, available, aware]

  - event: command_terminated
    request: true
    say:
      - command <was> <ended> | command terminate | command can be <ended>
      - (terminate|terminating|terminated|dissolve|dissolving|dissolved) [the|my|our] command
      - (cancel|terminates|dissolves|ending|discontinuing|securing|closing) [the|my|our] command
      - termination of command
    doubtful: [command (dissolve|dissolves|resolved|the solved|terminates), incident <was> terminated]

  - event: working_fire
    say:
      - working [structure|house|building|residential|commercial|attic|garage|kitchen] fire
      - working (apartment|basement|barn|dwelling|residential structure|commercial structure) fire
      - (upgrade|upgrading|upgraded) [this|it] to a working [structure] fire
      - (transmit|strike|give me) (a|the) working fire | a worker | confirming a working [structure] fire
    doubtful: ["a (work|workin|walking) [of|in|and] fire"]
    not_before: [alarm, extinguisher, hydrant, pump]

  - event: primary_all_clear
    say: ["primary [<search>]", primaries]
    between: [<where_searched>]
    then: [<nobody_found>]
  - event: primary_all_clear
    say:
      - (all clear|nothing found|nothing) (on|with|after|in) [the|our] primary
      - (completed|finished|negative) [the|a|our] primary
    doubtful: ["negative on [the|our] primary"]  # nobody was found, or it is not done
  - event: secondary_all_clear
    say: ["secondary [<search>]", secondaries]
    between: [<where_searched>]
    then: [<nobody_found>]
  - event: secondary_all_clear
    say:
      - (all clear|nothing found|nothing) (on|with|after|in) [the|our] secondary
      - (completed|finished|negative) [the|a|our] secondary
    doubtful: ["negative on [the|our] secondary"]
  - event: [primary_all_clear, secondary_all_clear]
    say: ["(primary [search]|primaries) [and] [the] (secondary [<search>]|secondaries)"]
    between: [<where_searched>]
    then: [<nobody_found>]
  - event: [primary_all_clear, secondary_all_clear]
    say:
      - (all clear|negative|nothing found) on [both] [the] primary and [the] secondary
      - (completed|finished|negative) [the|a|our] primary and secondary
  - event: all_clear
    say:
      - searches <are> (negative|clear|complete and negative)
      - all clear | (building|structure|house) is all clear
      - (patient|patients|victim|driver) <was> extricated | extrication <was> (complete|completed)
    not_before: [to, "{unit}"]

  - event: under_control
    say:
      - under control | (give|get) me an under control [time] | fire <was> (controlled|contained) | (have|has|got|and|with) fire control
      - (declaring|mark|marking) fire control | fire control [is] (achieved|obtained|at this time)
    doubtful: ["fire [is] (on the|under the|in|on|in our|and her|in the|into|and a) control", undercontrol, situation <was> contained]

  - event: loss_stopped
    say: [loss <was> (stopped|stop), fire stopped, (lost|laws) (stopped|stop), stop loss]
  - event: [under_control, loss_stopped]
    say: ["fire control [and] loss (stop|stopped)"]

  - event: par
    details: {names: own}
    say:
      - (has|have|got|with) [a] [full|good|complete] par | par <was> (complete|completed|good)
      - par (on|for|of|from) (all|everyone|{number}|{unit})
      - (personnel|members|crews|companies|firefighters) <are> [present and] accounted for
    not_before: [check, request]
  - event: par
    needs: subject
    say: [par, all accounted for]
    not_before: [check, request, report, please]

  - event: mayday
    say: [mayday, may day, maydays, mayde, maday, maydey, meyday]
    doubtful: ["(firefighter|fireman|firefighters) [is|are] (down|trapped|missing|lost)", "downed (firefighter|fireman)"]
  - event: emergency_traffic
    say: [emergency traffic, emergency radio traffic, urgent urgent, emergency emergency]

  - event: nothing
    say:
      - non emergency traffic | may day (parade|festival|celebration|weekend|holiday)
      - (passing|pass|passed) command

words:
  commanding: [establishing, establish, assuming, terminating, terminate, dissolving]
  christening: ["(will be|going to be|known as|name this|call this) [the]"]
  drill: [drill, drills, training, exercise, practice, test, simulated, simulation]
  # "Responding emergency traffic" means with lights and siren.
  driving: [en route, in route, enroute, respond, responding, run, running, come, continue, proceed, transport, transporting]
