module
public meta import Unravel.Read.Formulas

/-!
A proof as a sequent of the problem: a fact of the user's, or a rule of an inductive predicate.
-/

public meta section
namespace UnravelTactic
open Lean Meta

/-- A hypothesis of a sequent, with the local that proves its meaning. -/
structure Hypothesis where
  formula : Formula
  proof : Expr

/-- The text of a sequent. -/
def sequentText (hypotheses : Array Formula) (conclusion : String) : String :=
  s!"{commas (hypotheses.map (·.text))} |- {conclusion}"

/-- The law that a proof gives, for all the variables of the place. -/
def lawHere (hypotheses : Array Hypothesis) (conclusion : String) (proof : Expr) : ReadM Law := do
  let (locals, variables) := (← read).variables.unzip
  return {
    sequent := sequentText (hypotheses.map (·.formula)) conclusion
    variables
    proof := ← mkLambdaFVars (locals ++ hypotheses.map (·.proof)) proof
    conversions := ← hypotheses.mapM (mkLambdaFVars locals ·.formula.proof) }

/-- Its leading binders become variables and hypotheses. -/
partial def readLaw (proof statement : Expr) (hypotheses : Array Hypothesis := #[]) : ReadM Law := do
  let .forallE name domain body _ := statement
    | let formula ← readFormula statement
      lawHere hypotheses formula.text (formula.toMeaning statement proof)
  if ← isProp domain then
    let formula ← readFormula domain
    withLocalDeclD name formula.meaning fun h => do
      let given := formula.fromMeaning domain h
      readLaw (proof.app given) (body.instantiate1 given) (hypotheses.push { formula, proof := h })
  else
    withLocalDeclD name domain fun x => withVariables #[x] do
      let _ ← typeTextOf x
      readLaw (proof.app x) (body.instantiate1 x) hypotheses

/-- Keeps a law under a name. -/
def addLaw (name : String) (law : Law) : ReadM Unit :=
  modify fun problem => { problem with laws := problem.laws.insert name law }

/-- The laws of some names, as a `.cyc` file assumes them. -/
def assumptionsText (names : Array String) : ReadM String := do
  let laws := (← get).laws
  return " ".intercalate (names.toList.map fun name => s!"assume {name}: {laws[name]!.sequent}")

/-- The forms of an inductive predicate, whose atom at its variables is given. -/
def readRules (symbol : Symbol) (atom : Expr) : ReadM (Array Form) := do
  let .const predicate levels := atom.getAppFn | unreadable atom
  let info ← getConstInfoInduct predicate
  let variables := (← read).variables
  unless (atom.getAppArgs.extract info.numParams).all (fun index => variables.any (·.1 == index)) do
    unreadable atom
  let mut names := #[]
  let mut rules := #[]
  for constructor in info.ctors do
    let proof := mkAppN (mkConst constructor levels) (atom.getAppArgs.take info.numParams)
    let parameters := variables.filter (proof.containsFVar ·.1.fvarId!)
    let followsPermutations := predicate == ``List.Perm
    let law ← withReader ({ · with variables := parameters, followsPermutations }) do
      readLaw proof (← reduced (← inferType proof))
    let name ← newName s!"{symbol.name}_{wordOf constructor "rule"}"
    addLaw name { law with parameters := parameters.map variables.idxOf }
    modify fun problem => { problem with rules := problem.rules.insert (symbol.name, constructor) name }
    names := names.push name
    rules := rules.push s!"{name}: {law.sequent}"
  let heading := callText symbol.name (← variables.mapM fun (x, name) => return s!"{name} : {← typeTextOf x}")
  let declaration :=
    if rules.isEmpty then symbol.declaration else s!"inductive {heading} := {" | ".intercalate rules.toList}"
  return #[{ declaration }, { declaration := symbol.declaration, assumptions := ← assumptionsText names }]

end UnravelTactic
