module
public meta import Unravel.Replay.Datatypes

/-!
The heights of the derivations of an inductive predicate, which carry a cycle through its atoms.

The program says by which rules an atom has a height, in terms of lower heights. We take the least
predicates that are closed under that, and show by Lean's own induction that each atom has one.
-/

public meta section
namespace UnravelTactic
open Lean Meta

/-- The heights of one predicate. Each takes a height, and then the arguments of an atom. -/
structure Height where
  predicate : String
  /-- That the atom has that height. -/
  holds : Expr
  /-- That some rule gives the atom from lower ones. -/
  byRule : Expr
  /-- From the second to the first. -/
  fold : Expr
  /-- From the first to the second. -/
  unfold : Expr
  deriving Inhabited

/-- That a positive formula implies its image, given that each of some predicates implies its own. -/
partial def monotone (predicates lifts : Array Expr) (formula image : Expr) : MetaM Expr := do
  if formula == image then return .lam `h formula (.bvar 0) .default
  if let some place := predicates.idxOf? formula.getAppFn then return mkAppN lifts[place]! formula.getAppArgs
  if let some (type, body) := formula.app2? ``Exists then
    return ← withLocalDeclD `x type fun x => do
      let inner ← monotone predicates lifts (body.beta #[x]) (image.appArg!.beta #[x])
      mkAppOptM ``Exists.imp #[type, body, image.appArg!, ← mkLambdaFVars #[x] inner]
  let sides ← (formula.getAppArgs.zip image.getAppArgs).mapM fun (side, other) =>
    monotone predicates lifts side other
  mkAppM (if formula.isAppOf ``And then ``And.imp else ``Or.imp) sides

/-- The claim that one predicate implies another, at all their arguments. -/
def implication (stronger weaker : Expr) : MetaM Expr := do
  forallTelescope (← inferType weaker) fun xs _ => do
    mkForallFVars xs (← mkArrow (stronger.beta xs) (weaker.beta xs))

/-- For each step: if some predicates imply others, so do the steps at them. It takes both, and then that. -/
def monotonicity (steps : Array Expr) (types : Array (Name × Expr)) : MetaM (Array Expr) :=
  withLocalDeclsDND types fun lower => withLocalDeclsDND types fun upper => do
    let claims ← (lower.zip upper).mapM fun (own, other) => return (`lift, ← implication own other)
    withLocalDeclsDND claims fun lifts => steps.mapM fun step =>
      lambdaTelescope (step.beta lower) fun xs formula => do
        mkLambdaFVars (lower ++ upper ++ lifts ++ xs)
          (← monotone lower lifts formula (step.beta (upper ++ xs)))

/--
The heights of a group. Each of the steps takes a predicate for each member, and then its own arguments.
-/
def heightsOf (predicates : Array String) (steps : Array Expr) : MetaM (Array Height) := do
  let some first := steps[0]? | return #[]
  let types ← lambdaBoundedTelescope first steps.size fun unknowns _ =>
    unknowns.mapM fun unknown => return (`Q, ← inferType unknown)
  let lifted ← monotonicity steps types
  withLocalDeclsDND types fun unknowns => do
    let claims ← (steps.zip unknowns).mapM fun (step, unknown) =>
      return (`closed, ← implication (step.beta unknowns) unknown)
    withLocalDeclsDND claims fun closed => do
      let each (make : Nat → Array Expr → MetaM Expr) := types.mapIdxM fun place (_, type) =>
        forallTelescope type fun xs _ => do mkLambdaFVars xs (← make place xs)
      let least ← each fun place xs => mkForallFVars (unknowns ++ closed) (mkAppN unknowns[place]! xs)
      -- So that an atom stays one when its arguments are put in.
      let holds ← least.mapM (mkId ·)
      let byRule := steps.map (·.beta holds)
      let assuming (claim : Expr) (prove : Expr → MetaM Expr) :=
        withLocalDeclD `h claim fun h => do mkLambdaFVars #[h] (← prove h)
      let isLeast ← each fun place xs =>
        assuming (mkAppN holds[place]! xs) fun h => pure (mkAppN h (unknowns ++ closed))
      let fold ← each fun place xs => assuming (byRule[place]!.beta xs) fun h =>
        let lower := mkAppN lifted[place]! (holds ++ unknowns ++ isLeast ++ xs |>.push h)
        mkLambdaFVars (unknowns ++ closed) (mkAppN closed[place]! (xs.push lower))
      let unfold ← each fun place xs => assuming (mkAppN holds[place]! xs) fun h =>
        pure (mkAppN h (byRule ++ lifted.map (mkAppN · (byRule ++ holds ++ fold))))
      return (predicates.zip holds).mapIdx fun place (predicate, holds) =>
        { predicate, holds, byRule := byRule[place]!, fold := fold[place]!, unfold := unfold[place]! }

/-- Closes goals of `∧`, `∨`, `∃` and `=` from some facts, by trying each way. -/
partial def closeFrom (facts : Array Expr) : List MVarId → MetaM Bool
  | [] => return true
  | goal :: rest => do
    let claim := (← instantiateMVars (← goal.getType)).headBeta
    let closedBy (proof : MetaM Expr) (parts : Nat) : MetaM Bool := commitWhen do
      let proof ← proof
      let (arguments, _, conclusion) ← forallMetaBoundedTelescope (← inferType proof) parts
      unless ← isDefEq conclusion claim do return false
      goal.assign (mkAppN proof arguments)
      closeFrom facts ((← arguments.filterM (isProof ·)).toList.map (·.mvarId!) ++ rest)
    let rules : List (Name × Nat) := match claim.getAppFn.constName? with
      | ``And => [(``And.intro, 4)]
      | ``Or => [(``Or.inl, 3), (``Or.inr, 3)]
      | ``Exists => [(``Exists.intro, 4)]
      | ``Eq => [(``Eq.refl, 2)]
      | _ => []
    rules.anyM (fun (rule, parts) => closedBy (mkConstWithFreshMVarLevels rule) parts)
      <||> facts.anyM fun fact => closedBy (pure fact) 0

/-- A number above some others, with the proof of that for each. -/
def upperBound (numbers : Array Expr) : MetaM (Expr × Array Expr) := do
  let mut bound := mkRawNatLit 0
  let mut proofs := #[]
  for number in numbers do
    let summand := mkApp (mkConst ``Nat.succ) number
    proofs ← proofs.mapM fun proof => mkAppM ``Nat.lt_add_right #[summand, proof]
    proofs := proofs.push (← mkAppM ``Nat.lt_add_left #[bound, ← mkAppM ``Nat.lt_succ_self #[number]])
    bound := mkNatAdd bound summand
  return (bound, proofs)

/-- The heights that are about an atom, and its arguments as theirs. -/
def heightFor? (problem : Problem) (group : Array Height) (atom : Expr) :
    MetaM (Option (Height × Array Expr)) :=
  group.findSomeM? fun height => withNewMCtxDepth do
    let some symbol := problem.symbol? height.predicate | return none
    let (arguments, _, term) ← lambdaMetaTelescope symbol.term
    unless term.getAppFn.constName? == atom.getAppFn.constName? && (← isDefEq term atom) do return none
    return some (height, ← arguments.mapM instantiateMVars)

/-- The meanings of the hypotheses of a rule, from the fields of its constructor. -/
def premisesOf (problem : Problem) (height : Height) (arguments : Array Expr) (case : RecursorCase) :
    MetaM (Array Expr) := do
  let some law := problem.rules[(height.predicate, case.constructor)]? >>= (problem.laws[·]?)
    | throwError "there is no rule for `{case.constructor}`"
  let values ← case.fields.filterM (notM <| isProof ·)
  let proofs ← case.fields.filterM (isProof ·)
  let variables := (law.parameters.map (arguments[·]!)) ++ values
  (law.conversions.zip proofs).mapM fun (conversion, proof) =>
    mkAppM ``Iff.mp #[conversion.beta variables, proof]

/-- That the atom which a rule concludes has a height, as those of its hypotheses have. -/
def heightOfCase (problem : Problem) (group : Array Height) (case : RecursorCase) : MetaM Expr := do
  let some (_, claim) := case.goal.app2? ``Exists | return mkConst ``True.intro
  let known ← case.hypotheses.map (·.2) |>.filterM fun proof => return (← inferType proof).isAppOf ``Exists
  let (bound, isLower) ← upperBound (← known.mapM fun proof => mkAppM ``Exists.choose #[proof])
  let some (height, values) ← heightFor? problem group case.subjectType
    | throwError "no height:{indentExpr claim}"
  let arguments := #[bound] ++ values
  let facts := (← premisesOf problem height values case) ++ isLower
    ++ (← known.mapM fun proof => mkAppM ``Exists.choose_spec #[proof])
  let byRule ← mkFreshExprMVar (height.byRule.beta arguments)
  unless ← closeFrom facts [byRule.mvarId!] do throwError "`{case.constructor}` is not among the rules"
  mkAppOptM ``Exists.intro
    #[none, claim, bound, mkAppN height.fold (arguments.push (← instantiateMVars byRule))]

/-- The proof of `∀ xs, P xs → ∃ h, H h xs`. -/
def hasHeight (problem : Problem) (group : Array Height) (statement : Expr) : MetaM Expr :=
  forallTelescope statement fun xs _ => do
    let some derivation := xs.back? | throwError "no atom:{indentExpr statement}"
    let atom ← whnfR (← inferType derivation)
    let recursor ← Recursor.of atom .zero
    let claim (_ : Nat) (binders : Array Expr) : MetaM Expr := do
      let some (height, arguments) ← heightFor? problem group (← inferType binders.back!)
        | return mkConst ``True
      withLocalDeclD `h (mkConst ``Nat) fun h => do
        mkAppM ``Exists #[← mkLambdaFVars #[h] (mkAppN height.holds (#[h] ++ arguments))]
    let proof ← recursor.apply claim (heightOfCase problem group)
    mkLambdaFVars xs (mkAppN proof ((atom.getAppArgs.extract recursor.info.numParams).push derivation))

end UnravelTactic
