module
public meta import Unravel.Read.Problem
public import Unravel.Lemmas.Connectives
public import Unravel.Lemmas.Library

/-!
The package's own lemmas as tables, and rewriting by them with proofs.
-/

public meta section
namespace UnravelTactic
open Lean Meta

/-- What a term or a proposition has become, with the proof that both are equal or equivalent. -/
structure Rewritten where
  value : Expr
  proof : Expr
  deriving Inhabited

/-- Equivalences for `t = true`, by the head of `t`. -/
def testLemmas : List Name :=
  [``Connectives.true_is_true, ``Connectives.false_is_true, ``Connectives.and_is_true,
   ``Connectives.or_is_true, ``Connectives.not_is_true, ``Connectives.decided,
   ``Connectives.choice_is_true, ``Connectives.plain_choice_is_true, ``Connectives.equal_is_true,
   ``Connectives.unequal_is_true, ``Connectives.nat_equal_is_true, ``Connectives.at_most_is_true,
   ``Connectives.less_is_true, ``Library.contains, ``Library.elem]

/-- Equivalences for other propositions. -/
def formulaLemmas : List Name :=
  [``Connectives.truth, ``Connectives.equivalence, ``Connectives.choice, ``Connectives.plain_choice]

/-- Equations that are used wherever their left side stands. -/
def termLemmas : List Name :=
  [``Connectives.cond_eq, ``Connectives.bool_cases, ``Connectives.decision_cases,
   ``Connectives.int_cases, ``Connectives.plain_cast, ``Library.getElem, ``Library.getElem!,
   ``Library.head, ``Library.getLast, ``Library.get, ``Library.forIn_range]

/-- Equations that stand in place of a definition. -/
def definitionLemmas : List Name :=
  [``Library.reverse, ``Library.mem, ``Library.mem_option, ``Library.nodup, ``Library.pairwise,
   ``Library.sum, ``Library.count, ``Library.countP, ``Library.findIdx, ``Library.idxOf,
   ``Library.range, ``Library.flatMap, ``Library.zip, ``Library.partition, ``Library.getLast?,
   ``Library.getElem?, ``Library.span, ``Library.splitAt, ``Library.findIdx?, ``Library.eraseDups,
   ``Library.insertIdx, ``Library.modify, ``Library.isPrefix, ``Library.isSuffix, ``Library.isInfix,
   ``Library.forIn_list, ``Library.forIn_array]

/-- The head of a term, or of the left side if it is an equation. -/
def keyOf (e : Expr) : Option Name :=
  (e.eq?.map (·.2.1) |>.getD e).getAppFn.constName?

/-- The left side of an equation or an equivalence, under the binders of its lemma. -/
def leftSide (lemma : Name) : CoreM Expr :=
  return (← getConstInfo lemma).type.getForallBody.appFn!.appArg!

/-- The instance of a lemma that has a term as its left side. -/
def rewriteBy? (lemma : Name) (e : Expr) : MetaM (Option Rewritten) := withNewMCtxDepth do
  let proof ← mkConstWithFreshMVarLevels lemma
  let (arguments, binders, claim) ← forallMetaTelescope (← inferType proof)
  unless ← withReducibleAndInstances (isDefEq claim.appFn!.appArg! e) do return none
  for argument in arguments, binder in binders do
    if binder.isInstImplicit && !(← argument.mvarId!.isAssigned) then
      let .some found ← trySynthInstance (← inferType argument) | return none
      argument.mvarId!.assign found
  let proof ← instantiateMVars (mkAppN proof arguments)
  if ← hasAssignableMVar proof then return none
  return some { value := ← instantiateMVars claim.appArg!, proof }

/-- By the first lemma of a table that fits. -/
def rewriteByTable? (table : List Name) (e : Expr) : MetaM (Option Rewritten) :=
  table.findSomeM? fun lemma => do
    if keyOf (← leftSide lemma) == keyOf e then rewriteBy? lemma e else return none

/-- A term, with the proof that it is itself. -/
def Rewritten.refl (e : Expr) : MetaM Rewritten :=
  return { value := e, proof := ← mkEqRefl e }

/-- Goes on by rewriting each occurrence of a part, unless that would break the types around it. -/
def Rewritten.replace? (whole : Rewritten) (part : Expr) (step : Rewritten) : MetaM (Option Rewritten) :=
  do withLocalDeclD `x (← inferType part) fun x => do
    let motive ← mkLambdaFVars #[x] (whole.value.replace fun e => if e == part then x else none)
    unless whole.value == part || (← isTypeCorrect motive) do return none
    let value := motive.beta #[step.value]
    let next ← mkExpectedTypeHint (← mkCongrArg motive step.proof) (← mkEq whole.value value)
    return some { value, proof := ← mkEqTrans whole.proof next }

/-- The subterms without loose variables that meet a test, the outermost first. -/
partial def closedParts (e : Expr) (isWanted : Expr → Bool) (found : Array Expr := #[]) : Array Expr :=
  match e.find? fun part => !part.hasLooseBVars && isWanted part && !found.contains part with
  | some part => closedParts e isWanted (found.push part)
  | none => found

end UnravelTactic
