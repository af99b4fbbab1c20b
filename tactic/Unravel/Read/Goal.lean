module
public meta import Unravel.Read.Abstracted

/-!
A goal with its context, as a sequent and the problem around it.
-/

public meta section
namespace UnravelTactic
open Lean Meta

/-- A goal that has been read. -/
structure Goal where
  problem : Problem
  sequent : String
  /-- Each with its name in the sequent. -/
  variables : Array (Expr × String)
  /-- The proofs of what the hypotheses of the sequent mean. -/
  hypotheses : Array Expr
  /-- The locals that those come from. -/
  locals : Array Expr
  target : Expr
  conclusion : Formula

/-- The classes that put no limit on a counterexample. -/
def harmlessClasses : List Name :=
  [``Decidable, ``Inhabited, ``Nonempty, ``BEq, ``LawfulBEq, ``Repr, ``ToString, ``Hashable]

/-- Whether a hypothesis speaks of all values, as an equation of a function does. -/
def isUniversal (statement : Expr) : MetaM Bool := do
  let .forallE _ domain _ _ := statement | return false
  return !(← isProp domain)

/--
Whether a local can be a variable of the sequent, which an induction may change. A function that a
universal hypothesis speaks of is better a symbol, so that the hypothesis can be one of its cases.
-/
def isVariable (x : Expr) (context : Array Expr) : ReadM Bool := do
  if (← x.fvarId!.getValue?).isSome || (← typeText? (← inferType x)).isNone then return false
  let isFunction := (← whnfD (← inferType x)).isForall
  context.allM fun other => do
    let type ← instantiateMVars (← inferType other)
    if !type.containsFVar x.fvarId! then return true
    isProp type <&&> return !isFunction || !(← isUniversal type)

/-- Notes a local that the problem says nothing of, if a counterexample might break it. -/
def noteIfOmitted (x : Expr) : ReadM Unit := do
  let type ← inferType x
  let isHarmless ← match ← isClass? type with
    | some name => pure (harmlessClasses.contains name)
    | none => pure (← typeText? type).isSome <||> isTypeFormerType type
  unless isHarmless do modify fun problem => { problem with omitted := problem.omitted.push type }

/-- Sends the facts that the user names, each at the types of the problem. -/
def addNamedFacts (facts : Array (Name × AbstractMVarsResult)) : ReadM Unit := do
  for (name, fact) in facts do
    let types := #[mkConst ``Nat, mkConst ``Int] ++ (← get).types.map (·.type)
    let isTheorem ← (collectFVars {} fact.expr).fvarIds.allM (isStatic <| .fvar ·)
    let mut isRead := false
    for proof in ← instancesOf fact types do
      isRead := (← addFact (wordOf name "fact") proof isTheorem) || isRead
    unless isRead do logWarning m!"`unravel` finds no use for this fact:{indentExpr (← inferType fact.expr)}"

/-- Each hypothesis of a context with its statement. What is neither that nor a value is noted. -/
def hypothesesOf (context : Array Expr) : ReadM (Array (Expr × Expr)) :=
  context.filterMapM fun x => do
    let statement ← inferType x
    if (← isProp statement) && (← isClass? statement).isNone then return some (x, ← reduced statement)
    noteIfOmitted x
    return none

/--
Sends the hypotheses without variables as facts if one of them is universal, and returns the others.
The search reads such facts as cases, but it refutes a goal under them only in a model of them all.
-/
def withoutFacts (hypotheses : Array (Expr × Expr)) : ReadM (Array (Expr × Expr)) := do
  let variables := (← read).variables
  let isClosed (statement : Expr) := !variables.any (statement.containsFVar ·.1.fvarId!)
  unless ← hypotheses.anyM fun (_, statement) => pure (isClosed statement) <&&> isUniversal statement do
    return hypotheses
  hypotheses.filterM fun (x, statement) => do
    notM (pure (isClosed statement) <&&> addFact (wordOf (← x.fvarId!.getUserName) "h") x false)

/-- Reads a goal that has no leading binder, in its own context. -/
def readGoal (target : Expr) (facts : Array (Name × AbstractMVarsResult)) : MetaM Goal := do
  let context := (← getLCtx).foldl (init := #[]) fun context declaration =>
    if declaration.isImplementationDetail then context else context.push declaration.toExpr
  let reading : ReadM Goal := do
    withVariables (← context.filterM (isVariable · context)) do
      let conclusion ← readFormula (← reduced target)
      let given ← withoutFacts (← hypothesesOf context)
      let counts := (← get).symbols.any fun symbol => (headOf symbol.term).isConstOf ``List.count
      let formulas ← withReader ({ · with followsPermutations := !counts }) (given.mapM (readFormula ·.2))
      defineSymbols 0
      let known := (← get).symbols.size
      addNamedFacts facts
      addInvariants
      addDistinctLiterals
      defineSymbols known
      return {
        problem := ← get
        sequent := sequentText formulas conclusion.text
        variables := (← read).variables
        hypotheses := given.zipWith (fun (x, statement) formula => formula.toMeaning statement x) formulas
        locals := given.map (·.1)
        target, conclusion }
  reading.run { ambient := ← getLCtx } |>.run' {}

end UnravelTactic
