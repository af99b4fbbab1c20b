module
public meta import Unravel.Read.Matches
public meta import Unravel.Read.Rewriting

/-!
What a call stands for: the function behind an instance, and the value by its equation lemma.
-/

public meta section
namespace UnravelTactic
open Lean Meta

/-- Whether a term is `if`, with or without a proof of its condition. -/
def isChoice (e : Expr) : Bool :=
  e.isAppOfArity ``ite 5 || e.isAppOfArity ``dite 5

/-- What an instance has for a method. -/
def method? (e : Expr) : MetaM (Option Expr) := do
  let .const name _ := e.getAppFn | return none
  let some { fromClass := true, .. } ← getProjectionFnInfo? name | return none
  return (← unfoldProjInst? e).map (·.headBeta)

/-- The field that a projection function gives of a structure. -/
def field? (e : Expr) : MetaM (Option Expr) := do
  let .const name _ := e.getAppFn | return none
  let some { fromClass := false, ctorName, numParams, i } ← getProjectionFnInfo? name | return none
  let some whole := e.getAppArgs[numParams]? | return none
  return mkAppN (.proj ctorName.getPrefix i whole) (e.getAppArgs.extract (numParams + 1))

/-- One step from a spelling of a call to the one by which the problem knows it. -/
def respelt? (e : Expr) : ReadM (Option Expr) := do
  if let some next ← reduction? e then return next
  if let .proj name index whole := e.getAppFn then
    let some field := (getStructureInfo? (← getEnv) name).bind (·.fieldNames[index]?) | return none
    return mkAppN (← mkProjection whole field) e.getAppArgs
  if let some field ← field? e then return ← reduction? field
  if (← rewriteByTable? definitionLemmas e).isSome then return none
  let some next ← method? e | return none
  -- `max a b` is better a symbol than the choice that it stands for.
  let isPlain := !isChoice next && !(← isMatcherApp next) && !next.isLet
  return if isPlain then some next else none

/-- A term in that spelling. -/
partial def exposed (e : Expr) : ReadM Expr := do
  match ← respelt? e with
  | some next => exposed next
  | none => return e

/-- A `casesOn` with a case for several constructors as the usual one, if we read that as `if`. -/
def completed? (e : Expr) : MetaM (Option Rewritten) := do
  let some split ← split? e | return none
  let name := split.info.indName
  unless [``Int, ``Bool].contains name && split.info.declName != mkCasesOnName name do return none
  unless split.arguments.size == split.info.arity do return none
  let type ← inferType e
  let casesOn (level : Level) (motive subject : Expr) (cases : Array Expr) :=
    mkAppN (mkConst (mkCasesOnName name) [level]) (#[motive, subject] ++ cases)
  let each (make : Expr → Array Expr → MetaM Expr) : MetaM (Array Expr) := do
    (← constructorsOf (mkConst name)).mapM fun constructor => do
      forallTelescope (← inferType constructor) fun fields _ => do
        mkLambdaFVars fields (← make constructor fields)
  let cases ← each fun constructor fields =>
    (split.at? constructor.constName! fields).getDM (throwError "a case is missing")
  let value := casesOn (← getLevel type) (.lam `x (mkConst name) type .default) split.subject cases
  let claim ← withLocalDeclD `x (mkConst name) fun x => do
    mkLambdaFVars #[x] ((← mkEq e value).replace fun part => if part == split.subject then x else none)
  let proofs ← each fun constructor fields => mkEqRefl (claim.beta #[mkAppN constructor fields]).appArg!
  return some { value, proof := casesOn .zero claim split.subject proofs }

/-- Goes on by one of `termLemmas`, or by completing a `casesOn`, anywhere in the term. -/
def Rewritten.simpler? (whole : Rewritten) : MetaM (Option Rewritten) := do
  let env ← getEnv
  let sides ← termLemmas.mapM (leftSide ·)
  let heads := sides.filterMap keyOf
  let isHead (part : Expr) :=
    part.isConst && (heads.contains part.constName! || isSparseCasesOn env part.constName!)
  if (whole.value.find? isHead).isNone then return none
  (closedParts whole.value (isHead ·.getAppFn)).findSomeM? fun part => do
    let some step := (← rewriteByTable? termLemmas part) <|> (← completed? part) | return none
    whole.replace? part step

/-- The instance of the lemma that unfolds a recursive definition. -/
def byEquationLemma? (e : Expr) : MetaM (Option Rewritten) := do
  let .const name levels := e.getAppFn | return none
  let some lemma ← getUnfoldEqnFor? name | return none
  let arity := (← getConstInfo lemma).type.getNumHeadForalls
  let arguments := e.getAppArgs
  if arguments.size < arity then return none
  let proof ←
    (arguments.extract arity).foldlM mkCongrFun (mkAppN (mkConst lemma levels) (arguments.take arity))
  return some { value := (← inferType proof).appArg!, proof }

/-- The value of a call, if it has a definition. A choice is its own. -/
def unfolded? (e : Expr) : MetaM (Option Rewritten) := do
  let .const name _ := e.getAppFn | return none
  if let some step ← rewriteByTable? definitionLemmas e then return step
  let byUnfolding (value : Expr) : MetaM Rewritten :=
    return { value, proof := ← mkExpectedTypeHint (← mkEqRefl e) (← mkEq e value) }
  if name == ``ite || name == ``dite || (← split? e).isSome then return ← byUnfolding e
  if let some step ← rewriteByTable? termLemmas e then return step
  if (← getProjectionFnInfo? name).isSome then return ← ((← method? e) <|> (← field? e)).mapM byUnfolding
  if ← isRecursiveDefinition name then return ← byEquationLemma? e
  if (← isIrreducible name) || isAuxRecursor (← getEnv) name then return none
  (← delta? e).mapM byUnfolding

end UnravelTactic
