module
public meta import Unravel.Report.Statements
public meta import Unravel.Script.Candidates
public meta import Unravel.Script.Trial

/-!
A script in ordinary Lean, with a `have` for each lemma that the program has found.
-/

public meta section
namespace UnravelTactic
open Lean Meta Elab

/-- So many proofs of the goal alone are tried before any lemma. -/
def firstTries : Nat := 2

/-- What all steps of one script share. -/
structure Scripting where
  goal : Goal
  /-- The facts that the user has named, as they were written. -/
  facts : Array String
  /-- When to give up, by `IO.monoMsNow`. -/
  deadline : Nat

/-- The first of some scripts that leaves so many goals, with those. -/
def Scripting.firstPassing? (scripting : Scripting) (mvar : MVarId) (scripts : Array String) (count : Nat) :
    TermElabM (Option (String × List MVarId)) :=
  scripts.findSomeM? fun script => commitWhenSome? do
    if (← IO.monoMsNow) > scripting.deadline then return none
    let goals ← tryScript mvar script heartbeatsOfAStep
    return goals.filter (·.length == count) |>.map (script, ·)

/-- Goes on with the binders of a statement as locals. A hypothesis gets a name that hides no other. -/
partial def withBinders {α : Type} (statement : Expr) (count : Nat) (locals : Array Expr)
    (next : Array Expr → Expr → MetaM α) : MetaM α := do
  let (.forallE name type body _, count + 1) := (statement, count) | next locals statement
  let unused := (← getLCtx).getUnusedName `h
  let name := if ← isProp type then unused else name
  withLocalDeclD name type fun x => withBinders (body.instantiate1 x) count (locals.push x) next

/-- `(x y : T)` for each run of locals of one type. -/
def bindersText (locals : Array Expr) : MetaM String := do
  let typed ← locals.toList.mapM fun x => return (← sourceText x, ← sourceText (← inferType x))
  let runs := typed.splitBy (·.2 == ·.2)
  return String.join (runs.map fun run => s!" ({" ".intercalate (run.map (·.1))} : {run.head!.2})")

/-- Each `have` that may state and prove a lemma. -/
def Scripting.lemmaScripts (scripting : Scripting) (claim : Claim) : TermElabM (Array String) := do
  let some statement ← observing? (claim.statement scripting.goal.problem) | return #[]
  let name ← nameText ((← getLCtx).getUnusedName (.mkSimple claim.name))
  withBinders statement (claim.variables.size + claim.hypotheses.size) #[] fun locals target => do
    let variables := locals.take claim.variables.size
    let splits := claim.splits.filterMap fun name =>
      (claim.variables.findIdx? (·.1 == name)).bind (variables[·]?)
    let heading := s!"have {name}{← bindersText locals} : {← sourceText target} := by\n  "
    let subjects := { variables, splits, hypotheses := locals.extract variables.size, target }
    return (← candidates (← closers scripting.goal scripting.facts) subjects).map (heading ++ ·)

/-- Each line that may close the goal itself. -/
def Scripting.lastScripts (scripting : Scripting) (claim : Claim) : MetaM (Array String) := do
  let goal := scripting.goal
  let named := goal.variables.filter fun (_, name) => claim.variables.any (·.1 == name)
  let splits := claim.splits.filterMap fun name => (named.find? (·.2 == name)).map (·.1)
  let subjects := { variables := named.map (·.1), splits, hypotheses := goal.locals, target := goal.target }
  candidates (← closers goal scripting.facts) subjects

/-- Whether some lines close a goal, which stays open all the same. -/
def closes (mvar : MVarId) (lines : Array String) : TermElabM Bool := mvar.withContext do
  let copy ← mkFreshExprSyntheticOpaqueMVar (← mvar.getType)
  let goals ← tryScript copy.mvarId! ("\n".intercalate lines.toList) (heartbeatsOfAStep * lines.size)
  return goals.any (·.isEmpty)

/-- A lemma that no plain proof gives is left out, as Lean may not need it. -/
def Scripting.withLemmas? (scripting : Scripting) (mvar : MVarId) (lemmas : Array Claim)
    (closing : Array String) :
    TermElabM (Option (Array String)) := commitWhenSome? do
  let mut mvar := (← mvar.withContext do mkFreshExprSyntheticOpaqueMVar (← mvar.getType)).mvarId!
  let mut lines := #[]
  for claim in lemmas do
    let scripts ← mvar.withContext (scripting.lemmaScripts claim)
    if let some (line, [next]) ← scripting.firstPassing? mvar scripts 1 then
      lines := lines.push line
      mvar := next
  return (← scripting.firstPassing? mvar closing 0).map fun (line, _) => lines.push line

/-- Without each lemma that the lines after it do not need, as Lean's library has many. -/
def Scripting.pruned (scripting : Scripting) (mvar : MVarId) (lines : Array String) :
    TermElabM (Array String) := do
  let mut lines := lines
  for place in (List.range (lines.size - 1)).reverse do
    if (← IO.monoMsNow) > scripting.deadline then break
    if ← closes mvar (lines.eraseIdxIfInBounds place) then lines := lines.eraseIdxIfInBounds place
  return lines

/--
The lines that close a goal. A lemma may also lead Lean's tactics astray, so they get a try without any.
-/
def Scripting.lines? (scripting : Scripting) (mvar : MVarId) (claims : Array Claim) :
    TermElabM (Option (Array String)) := do
  let some last := claims.back? | return none
  let closing ← mvar.withContext (scripting.lastScripts last)
  let attempts := if claims.size == 1 then [(#[], closing)] else
    [(#[], closing.take firstTries), (claims.pop, closing), (#[], closing.extract firstTries)]
  let found ← attempts.findSomeM? fun (lemmas, closing) => scripting.withLemmas? mvar lemmas closing
  found.mapM (scripting.pruned mvar)

/--
A script that closes `original`, and has been run on it as a whole. `opened` is that goal after `intros`
has made some locals.
-/
def Scripting.script? (scripting : Scripting) (original opened : MVarId) (introduced : Array FVarId)
    (claims : Array Claim) : TermElabM (Option String) := do
  let exposed ← opened.exposeNames
  let names ← exposed.withContext (introduced.mapM fun x => sourceText (.fvar x))
  let some lines ← scripting.lines? exposed claims | return none
  let lines := if names.isEmpty then lines else #[s!"intro {" ".intercalate names.toList}"] ++ lines
  let passing ← [lines, #["expose_names"] ++ lines].findM? (closes original)
  return passing.map ("\n".intercalate ·.toList)

end UnravelTactic
