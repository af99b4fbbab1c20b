module
public meta import Lean

/-!
Trying the text of a script on a goal, as if the user had typed it.
-/

public meta section
namespace UnravelTactic
open Lean Meta Elab Tactic

/-- The most heartbeats for one line of a script, in thousands. A tenth of Lean's usual limit. -/
def heartbeatsOfAStep : Nat := 20000

/-- A text with each line after the first moved to the right. -/
def indented (columns : Nat) (text : String) : String :=
  text.replace "\n" ("\n".pushn ' ' columns)

/-- The goals that a script leaves, unless it fails. Then nothing of it stays. -/
def tryScript (goal : MVarId) (script : String) (heartbeats : Nat) : TermElabM (Option (List MVarId)) := do
  let .ok tactic := Parser.runParserCategory (← getEnv) `tactic s!"({indented 1 script})" | return none
  let before ← saveState
  let run : TermElabM (Option (List MVarId)) := do
    Core.resetMessageLog
    let goals ← withEnableInfoTree false <| Term.withoutErrToSorry <| Term.withoutTacticIncrementality true <|
      Tactic.run goal (withoutRecover (evalTactic tactic))
    let hasFailed := (← Core.getMessageLog).hasErrors
    Core.setMessageLog before.meta.core.messages
    return if hasFailed then none else some goals
  let limited := withCurrHeartbeats <|
    withTheReader Core.Context ({ · with maxHeartbeats := 1000 * heartbeats }) run
  let goals ← tryCatchRuntimeEx limited fun _ => pure none
  if goals.isNone then before.restore (restoreInfo := true)
  return goals

end UnravelTactic
