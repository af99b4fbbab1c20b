module
public meta import Unravel.Read.Laws

/-!
The definition of each symbol, as cases that do not overlap.

Its value is split at each argument that a `match` waits for, and then at each condition. What is
left is an instance of the one equation that unfolds it, so Lean has a proof of each case. That the
recursion ends needs no proof here.
-/

public meta section
namespace UnravelTactic
open Lean Meta

/-- The most cases of one symbol. One with more stays uninterpreted. -/
def mostCases : Nat := 400

/-- Under so many conditions, a choice inside a term stays there as a symbol. -/
def mostConditions : Nat := 5

/-- The most symbols that get definitions. The nearest to the goal come first. -/
def mostDefinitions : Nat := 120

/-- A recursion that changes what is no value has a new symbol in each round. So many get definitions. -/
def mostReturns : Nat := 3

/-- Reads the cases of one symbol, and collects their names. -/
abbrev CasesM := StateRefT (Array String) ReadM

/-- Adds the next case, under the name that the program has for it. -/
def addCase (symbol : Symbol) (law : Law) : CasesM Unit := do
  let name := s!"{symbol.name}_case_{(← getThe (Array String)).size + 1}"
  if (← getThe (Array String)).size ≥ mostCases then unreadable symbol.term
  addLaw name law
  modifyThe (Array String) (·.push name)

/-- The value of a choice where its condition holds, or else where it fails. -/
def branchOf (choice : Expr) (holds : Bool) (evidence : Expr) : MetaM Rewritten := do
  let #[type, condition, decision, yes, no] := choice.getAppArgs | throwError "no choice"
  let branch := if holds then yes else no
  let (lemma, value) := match choice.isAppOf ``dite, holds with
    | true, true => (``dif_pos, branch.beta #[evidence])
    | true, false => (``dif_neg, branch.beta #[evidence])
    | false, true => (``if_pos, branch)
    | false, false => (``if_neg, branch)
  let proof := mkApp6 (mkConst lemma choice.getAppFn.constLevels!) condition decision evidence type yes no
  return { value, proof }

/-- A value with its reductions done. -/
def Rewritten.reduced (step : Rewritten) : ReadM Rewritten :=
  return { step with value := ← UnravelTactic.reduced step.value }

/-- The text of the value of a function at a call. Each leaf of its conditions is a case. -/
partial def valueText (symbol : Symbol) (call : String) (guards : Array Hypothesis) (step : Rewritten) :
    CasesM String := do
  if let some next ← step.simpler? then return ← valueText symbol call guards (← next.reduced)
  let isLifted (choice : Expr) := isChoice choice && (choice == step.value || guards.size < mostConditions)
  for choice in closedParts step.value isLifted do
    if (← step.replace? choice (← Rewritten.refl choice)).isNone then continue
    let p := choice.getArg! 1
    let condition ← readFormula p
    let side (holds : Bool) : CasesM String := do
      let negation : Formula := {
        text := s!"~{condition.text}"
        meaning := mkNot condition.meaning
        proof := mkApp3 (mkConst ``not_congr) p condition.meaning condition.proof }
      let (formula, claim) := if holds then (condition, p) else (negation, mkNot p)
      withLocalDeclD `h formula.meaning fun h => do
        let branch ← branchOf choice holds (formula.fromMeaning claim h)
        let some next ← step.replace? choice branch | unreadable choice
        valueText symbol call (guards.push { formula, proof := h }) (← next.reduced)
    return s!"(if {condition.text} then {← side true} else {← side false})"
  let text ← termText step.value
  if text == call then unreadable step.value
  addCase symbol (← lawHere guards s!"{call} = {text}" step.proof)
  return text

/-- The text of the body of a predicate at an atom. -/
def bodyText (symbol : Symbol) (atom : String) (step : Rewritten) : CasesM String := do
  let formula ← readFormula step.value
  if formula.text == atom then unreadable step.value
  let equivalence ← mkAppM ``Iff.of_eq #[step.proof]
  let proof := mkApp5 (mkConst ``Iff.trans) (← inferType step.proof).appFn!.appArg! step.value
    formula.meaning equivalence formula.proof
  let both ← mkAppM ``And.intro #[← mkAppM ``Iff.mp #[proof], ← mkAppM ``Iff.mpr #[proof]]
  addCase symbol (← lawHere #[] s!"{atom} <-> {formula.text}" both)
  return formula.text

/-- The first of some variables that a `casesOn` or a projection in a term waits for. -/
def awaited? (e : Expr) (variables : Array Expr) : ReadM (Option Expr) := do
  let env ← getEnv
  let found ← IO.mkRef none
  let subject? (part : Expr) : MetaM (Option Expr) := do
    if let .proj _ _ whole := part then return whole
    return (← split? part).map (·.subject)
  let mayWait (part : Expr) := part.isProj || part.getAppFn.constName?.any (isCasesOnLike env)
  e.forEach' fun part => do
    if (← found.get).isSome then return false
    if mayWait part then
      if let some subject ← subject? part then
        if variables.contains subject && (← isSplittable subject) then found.set (some subject)
    return true
  found.get

/-- The texts of the cases at some patterns, over some variables. -/
partial def caseTexts (symbol : Symbol) (variables patterns : Array Expr) (step : Rewritten) :
    CasesM (Array String) := do
  let step ← step.reduced
  let some x ← awaited? step.value variables
    | withVariables variables do
      let texts ← patterns.mapM (termText ·)
      let call := callText symbol.name texts
      if symbol.role != .function then return #[s!"{call} := {← bodyText symbol call step}"]
      let type ← typeTextOf step.value
      let result := if (← getThe (Array String)).isEmpty then s!" : {type}" else ""
      return #[s!"{call}{result} := {← valueText symbol call #[] step}"]
  let mut texts := #[]
  for constructor in ← knownConstructors (← inferType x) do
    let count := (← inferType constructor).getNumHeadForalls
    texts := texts ++ (← forallBoundedTelescope (← inferType constructor) count fun fields _ => do
      let put (e : Expr) := e.replaceFVar x (mkAppN constructor fields)
      caseTexts symbol (variables.erase x ++ fields) (patterns.map put)
        { value := put step.value, proof := put step.proof })
  return texts

/-- The equation that gives what a symbol means at its variables. -/
def definingEquation? (role : Role) (term : Expr) : ReadM (Option Rewritten) := do
  match role with
  | .decision => return none
  | .predicate => unfolded? term
  | .test => (← unfolded? term).mapM fun step => do
    let isTrue ← withLocalDeclD `b (mkConst ``Bool) fun b => do
      mkLambdaFVars #[b] (← mkEq b (toExpr true))
    return { value := isTrue.beta #[step.value], proof := ← mkCongrArg isTrue step.proof }
  | .function =>
    unless (← whnfD (← inferType term)).isConstOf ``Bool do return ← unfolded? term
    unless ← isDefinedTest term do return none
    let proof := mkApp (mkConst ``Connectives.as_choice) term
    return some { value := (← inferType proof).appArg!, proof }

/-- All that the program may be told of a symbol, beyond its declaration. -/
def readForms (symbol : Symbol) : ReadM (Array Form) :=
  lambdaTelescope symbol.term fun variables term => do
    if symbol.role == .predicate && (← isInductiveAtom term) && (← unfolded? term).isNone then
      return ← withVariables variables (readRules symbol term)
    let some step ← definingEquation? symbol.role term | return #[]
    let (texts, names) ← caseTexts symbol variables variables step |>.run #[]
    let keyword := if symbol.role == .function then "function" else "predicate"
    return #[{ declaration := s!"{keyword} {" | ".intercalate texts.toList}" },
      { declaration := symbol.declaration, assumptions := ← assumptionsText names }]

/-- Defines the symbols from a place on, and those that their definitions bring. -/
partial def defineSymbols (place : Nat) : ReadM Unit := do
  let some symbol := (← get).symbols[place]? | return
  if place ≥ mostDefinitions then return
  let head := (headOf symbol.term).constName?.getD .anonymous
  if symbol.lineage.count head ≥ mostReturns && (← isRecursiveDefinition head) then
    return ← defineSymbols (place + 1)
  let inside (outer : Place) := { outer with variables := #[], lineage := head :: symbol.lineage }
  if let some forms ← attempt (withReader inside (readForms symbol)) then
    modify fun problem => { problem with symbols := problem.symbols.set! place { symbol with forms } }
  defineSymbols (place + 1)

end UnravelTactic
