module
public meta import Unravel.Program
public meta import Unravel.Replay.Graph
public meta import Unravel.Report.Failures
public import Unravel.Lemmas.NumberTheory

/-!
From a goal to its proof: it is read, the program answers, and Lean's kernel checks the answer.
-/

public meta section
namespace UnravelTactic
open Lean Meta Elab

/-- A proof of a goal, with what the program has said of it. -/
structure Found where
  goal : Goal
  proof : Expr
  /-- The lemmas, and last the goal. -/
  claims : Array Claim
  /-- The cyclic proof, as `unravel_check` takes it. -/
  text : String
  /-- Whether its lemmas may speak of the definitions of `NumberTheory`. -/
  hasLibrary : Bool

/-- A fact as it is written, for all that it leaves open. -/
def elabFact (fact : Term) : TermElabM (Name × AbstractMVarsResult) := withRef fact do
  let proof ← Term.withoutErrToSorry <| withoutModifyingMCtx do
    let proof ← Term.elabTerm (← if fact.raw.isIdent then `(@$fact) else pure fact) none
    Term.synthesizeSyntheticMVars (postpone := .no) (ignoreStuckTC := true)
    unless ← isProof proof do throwError "this is no proof; `unravel` finds the definitions by itself"
    abstractMVars (← instantiateMVars proof)
  return (fact.raw.getId, proof)

/-- `none` if the proof needs definitions that the facts do not bring in. -/
def proofOf? (target : Expr) (facts : Array (Name × AbstractMVarsResult)) (seconds : Nat)
    (cyclic : Option String) (hasLibrary : Bool) : TermElabM (Option Found) := do
  let goal ← withNewMCtxDepth (readGoal target facts)
  trace[unravel.read] goal.outline
  match ← ask (goal.request seconds cyclic) seconds with
  | .needsLibrary => return none
  | .refuted values weakened => throwError goal.refutation values weakened
  | .stuck obstacle isOutOfTime weakened => throwError ← goal.obstruction obstacle isOutOfTime weakened
  | .refused message => throwError "{message.dropPrefix "error: "}\nThe goal reads as:{goal.outline}"
  | .proved graph variables claims text =>
    try
      let proof ← withNewMCtxDepth do instantiateMVars (← goal.proofFrom graph variables)
      return some { goal, proof, claims, text, hasLibrary }
    catch error =>
      throwError "Lean does not accept the proof that the program `unravel` \
        gave:{indentD error.toMessageData}"

/-- A proof of a goal without leading binders, by a search of some seconds or else from a cyclic proof. -/
def findProof (mvar : MVarId) (facts : Array Term) (seconds : Nat) (cyclic : Option String) :
    TermElabM Found := mvar.withContext do
  let target ← instantiateMVars (← mvar.getType)
  unless ← isProp target do throwError "`unravel` proves propositions, and this is none:{indentExpr target}"
  let facts ← facts.mapM elabFact
  let library ← elabFact (mkCIdent ``NumberTheory.library_symbols)
  let attempt (hasLibrary : Bool) :=
    proofOf? target (if hasLibrary then facts.push library else facts) seconds cyclic hasLibrary
  if let some found ← attempt (cyclic.any (·.contains "library_")) then return found
  (← attempt true).getDM (throwError "the program `unravel` has another library than this package")

end UnravelTactic
