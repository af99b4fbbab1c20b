module
public meta import Unravel.Read.Terms

/-!
Propositions as formulas of the problem, each with the proof that it is equivalent to what its text
means. A `Bool` that is tested becomes a formula too.
-/

public meta section
namespace UnravelTactic
open Lean Meta

/-- A proposition that has been read. -/
structure Formula where
  text : String
  /-- What the text means, up to unfolding. -/
  meaning : Expr
  /-- That the proposition is equivalent to that. -/
  proof : Expr
  deriving Inhabited

/-- One that means the proposition itself. -/
def Formula.itself (p : Expr) (text : String) : Formula :=
  { text, meaning := p, proof := mkApp (mkConst ``Iff.refl) p }

/-- From a proof of the proposition to one of the meaning. -/
def Formula.toMeaning (formula : Formula) (p proof : Expr) : Expr :=
  mkApp4 (mkConst ``Iff.mp) p formula.meaning formula.proof proof

/-- From a proof of the meaning to one of the proposition. -/
def Formula.fromMeaning (formula : Formula) (p proof : Expr) : Expr :=
  mkApp4 (mkConst ``Iff.mpr) p formula.meaning formula.proof proof

/-- The orders that the program has signs for. -/
def orders : List (Name × String) :=
  [(``Nat.le, "<="), (``Nat.lt, "<"), (``Int.le, "<="), (``Int.lt, "<")]

/-- Whether a proposition is an atom of an inductive predicate. -/
def isInductiveAtom (p : Expr) : MetaM Bool :=
  p.getAppFn.constName?.elim (pure false) isInductivePredicate

/-- Two terms with a sign between them. -/
def comparison (p left : Expr) (sign : String) (right : Expr) : ReadM Formula :=
  return .itself p s!"({← termText left} {sign} {← termText right})"

/-- A proposition of which the program knows only that it holds or fails. -/
def uninterpreted (p : Expr) (call : Call) : ReadM Formula := do
  let proof := mkApp (mkConst ``Connectives.as_test) p
  let text := s!"({← callOfSymbol call .decision} = true)"
  return { text, meaning := (← inferType proof).appArg!, proof }

/-- `test = true`, with the first lemma for that which fits some spelling of the test. -/
partial def testRewritten? (test : Expr) : ReadM (Option Rewritten) := do
  if let some step ← rewriteByTable? testLemmas (← mkEq test (toExpr true)) then return step
  (← respelt? test).bindM testRewritten?

/-- Whether a `Bool` is more than a variable or an uninterpreted symbol. -/
def isDefinedTest (test : Expr) : ReadM Bool := do
  return (← testRewritten? test).isSome || (← unfolded? (← exposed test)).isSome

mutual

/-- Where a part of a proposition cannot be read, the whole is uninterpreted. -/
partial def readFormula (p : Expr) : ReadM Formula := withIncRecDepth do
  if let some formula ← attempt (readOutermost p) then return formula
  uninterpreted p (← closedOver p #[])

/-- Reads what a proposition is equivalent to. -/
partial def readRewritten (p : Expr) (step : Rewritten) : ReadM Formula := do
  let formula ← readFormula (← reduced step.value)
  let proof := mkApp5 (mkConst ``Iff.trans) p step.value formula.meaning step.proof formula.proof
  return { formula with proof }

/-- By its connective, or as an atom. -/
partial def readOutermost (p : Expr) : ReadM Formula := do
  if let .forallE name domain body _ := p then
    return ← if ← isProp domain then readImplication name domain body else readQuantified false p
  match_expr p with
  | False => return .itself p "false"
  | And a b => return ← readConnected ``And ``and_congr "/\\" a b
  | Or a b => return ← readConnected ``Or ``or_congr "\\/" a b
  | Exists domain predicate =>
    let name := if predicate.isLambda then predicate.bindingName! else `x
    return ← readQuantified true (.forallE name domain (predicate.beta #[.bvar 0]) .default)
  | _ => pure ()
  let table := if (← read).followsPermutations then formulaLemmas else ``Library.perm :: formulaLemmas
  if let some step ← rewriteByTable? table p then return ← readRewritten p step
  if let some step ← (← Rewritten.refl p).simpler? then
    return ← readRewritten p { step with proof := ← mkAppM ``Iff.of_eq #[step.proof] }
  if let some formula ← readComparison? p then return formula
  if let some next ← respelt? p then return ← readFormula (← reduced next)
  if (← isInductiveAtom p) || (← unfolded? p).isSome then
    return .itself p (← callOfSymbol (← asCall p) .predicate)
  uninterpreted p (← asCall p)

/-- A conjunction or a disjunction. -/
partial def readConnected (connective congruence : Name) (sign : String) (a b : Expr) : ReadM Formula := do
  let left ← readFormula a
  let right ← readFormula b
  return {
    text := s!"({left.text} {sign} {right.text})"
    meaning := mkApp2 (mkConst connective) left.meaning right.meaning
    proof := mkApp6 (mkConst congruence) a left.meaning b right.meaning left.proof right.proof }

/-- `body` has the proof of the premise as its loose variable. -/
partial def readImplication (name : Name) (premise body : Expr) : ReadM Formula := do
  let left ← readFormula premise
  withLocalDeclD name premise fun h => do
    let right ← readFormula (body.instantiate1 h)
    if right.meaning.containsFVar h.fvarId! then unreadable right.meaning
    return {
      text := s!"({left.text} -> {right.text})"
      meaning := ← mkArrow left.meaning right.meaning
      proof := mkApp6 (mkConst ``Connectives.implies_congr) premise left.meaning right.meaning
        (.lam name premise body .default) left.proof (← mkLambdaFVars #[h] right.proof) }

/-- A universal proposition, or the existential one with its binder and its body. -/
partial def readQuantified (isExistential : Bool) (universal : Expr) : ReadM Formula :=
  withLocalDeclD universal.bindingName! universal.bindingDomain! fun x => withVariables #[x] do
    let type ← typeTextOf x
    let body := universal.bindingBody!.instantiate1 x
    let inner ← readFormula body
    let binder := s!"{(← variableName? x).getD ""} : {type}"
    let level ← getLevel universal.bindingDomain!
    let predicate ← mkLambdaFVars #[x] inner.meaning
    let by_ (congruence : Name) : MetaM Expr :=
      return mkApp4 (mkConst congruence [level]) universal.bindingDomain! (← mkLambdaFVars #[x] body)
        predicate (← mkLambdaFVars #[x] inner.proof)
    if isExistential then
      let meaning := mkApp2 (mkConst ``Exists [level]) universal.bindingDomain! predicate
      return { text := s!"(exists {binder}. {inner.text})", meaning, proof := ← by_ ``exists_congr }
    let meaning ← mkForallFVars #[x] inner.meaning
    return { text := s!"(forall {binder}. {inner.text})", meaning, proof := ← by_ ``forall_congr' }

/-- An equation, an order or a divisibility. -/
partial def readComparison? (p : Expr) : ReadM (Option Formula) := do
  if let some sign := p.getAppFn.constName?.bind (orders.lookup ·) then
    return ← comparison p p.appFn!.appArg! sign p.appArg!
  match_expr p with
  | Dvd.dvd _ inst left right =>
    let isUsual := inst.isConstOf ``Nat.instDvd || inst.isConstOf ``Int.instDvd
    if isUsual then comparison p left "|" right else return none
  | Eq type left right =>
    let type ← whnfD type
    if type.isConstOf ``Bool then return ← readTest p left (← exposed right)
    let lemma := if type.isProp then ``Connectives.same_truth else ``Connectives.same_values
    if type.isProp || type.isForall then return ← readByLemma p lemma
    comparison p left "=" right
  | _ => return none

/-- Reads what one lemma makes of a proposition. -/
partial def readByLemma (p : Expr) (lemma : Name) : ReadM Formula := do
  let some step ← rewriteBy? lemma p | unreadable p
  readRewritten p step

/-- The equation `p` between two `Bool`s. -/
partial def readTest (p left right : Expr) : ReadM Formula := do
  if right.isConstOf ``Bool.false then return ← readByLemma p ``Connectives.is_false
  unless right.isConstOf ``Bool.true do
    let isCompound ← isDefinedTest left <||> isDefinedTest right
    return ← if isCompound then readByLemma p ``Connectives.same_test else comparison p left "=" right
  if let some step ← testRewritten? left then return ← readRewritten p step
  if ← isDefinedTest left then return .itself p (← callOfSymbol (← asCall (← exposed left)) .test)
  comparison p left "=" right

end

end UnravelTactic
