module
public meta import Unravel.Answer

/-!
The plain proofs that may serve for one lemma: a way to start an induction, and one of Lean's own
tactics to close its cases.
-/

public meta section
namespace UnravelTactic
open Lean Meta

/-- A term as a text that Lean can read again, on one line where it allows that. -/
def sourceText (e : Expr) : MetaM String :=
  withOptions (pp.funBinderTypes.set · true) do return (← ppExpr e).pretty (width := 100000)

/-- A name as Lean reads it, also if it is a keyword. -/
def nameText (name : Name) : CoreM String :=
  return (← PrettyPrinter.ppTerm (mkIdent name)).pretty

/-- The shortest name by which a constant is known here. -/
def constantText (name : Name) : MetaM String := do
  nameText (← unresolveNameGlobalAvoidingLocals name)

/-- Whether Lean's own library has a constant, and so has lemmas for it that its tactics know. -/
def isOfLibrary (name : Name) : CoreM Bool := do
  let some module ← findModuleOf? name | return false
  return [`Init, `Std, `Lean].contains module.getRoot

/-- The user's functions and predicates that the problem defines. -/
def definitionsOf (problem : Problem) : MetaM (Array Name) := do
  let defined := problem.symbols.filter (!·.forms.isEmpty)
  let names := defined.filterMap fun symbol => (headOf symbol.term).constName?
  names.toList.eraseDups.toArray.filterM fun name => do
    return !(← isOfLibrary name) && !isCasesOnLike (← getEnv) name && (← getProjectionFnInfo? name).isNone

/-- A tactic with some lemmas in brackets, if there are any. -/
def withLemmas (tactic : String) (lemmas : Array String) : String :=
  if lemmas.isEmpty then tactic else s!"{tactic} [{commas lemmas}]"

/-- What `grind` does not know by itself of divisibility. -/
def lawsOfDivisibility : Array Name := #[``Nat.dvd_refl, ``Nat.dvd_zero, ``Nat.dvd_mod_iff, ``Nat.dvd_add]

/-- The ways to close a case, from the likeliest. -/
def closers (goal : Goal) (facts : Array String) : MetaM (Array String) := do
  let names ← definitionsOf goal.problem
  let functions ← (← names.filterM (notM <| isInductivePredicate ·)).mapM constantText
  let predicates ← (← names.filterM (isInductivePredicate ·)).mapM constantText
  let laws := if goal.sequent.contains " | " then lawsOfDivisibility else #[]
  let grind (lemmas : Array String) := withLemmas "grind" (lemmas ++ predicates ++ facts)
  let simp := withLemmas "simp_all" (functions ++ facts)
  let all := #[grind functions, simp, s!"{simp} <;> grind", grind (functions ++ laws.map toString),
    grind (functions ++ predicates.map (s!"cases {·}")), grind (functions.map (s!"{·}.eq_def"))]
  return all.toList.eraseDups.toArray

/-- ` generalizing x y`, for the variables that an induction does not have. -/
def generalization (variables : Array Expr) (subject : Expr) : MetaM String := do
  let others ← (variables.filter (!subject.containsFVar ·.fvarId!)).mapM sourceText
  return if others.isEmpty then "" else s!" generalizing {" ".intercalate others.toList}"

/-- The calls of the user's functions in some statements, where a variable is an argument. -/
def callsAtVariables (statements variables : Array Expr) : MetaM (Array Expr) := do
  let isCall (e : Expr) := e.getAppFn.isConst && e.getAppArgs.any variables.contains
  (statements.foldl (fun found statement => closedParts statement isCall found) #[]).filterM fun call => do
    let info ← getConstInfo call.getAppFn.constName!
    pure info.isDefinition <&&> notM (isOfLibrary info.name) <&&>
      return !(← whnfD (← inferType call)).isForall

/-- What a statement is about, once its binders are in the context. -/
structure Subjects where
  variables : Array Expr
  /-- Those that the program has split, in order. -/
  splits : Array Expr
  hypotheses : Array Expr
  target : Expr

/-- The ways to start a proof, from the likeliest. Each ends where a closing tactic is to stand. -/
def openers (subjects : Subjects) : MetaM (Array String) := do
  let { variables, splits, hypotheses, target } := subjects
  let statements ← hypotheses.mapM (inferType ·)
  let on (tactic : String) (subject around : Expr) : MetaM String :=
    return s!"{tactic} {← sourceText subject}{← generalization variables around} <;> "
  let atoms ← (hypotheses.zip statements).filterM (isInductiveAtom ·.2)
  let byRules ← atoms.mapM fun (h, statement) => on "induction" h statement
  let byVariables ← splits.mapM fun x => on "induction" x x
  let byFunctions ← (← callsAtVariables (statements.push target) variables).mapM fun call => do
    if ← isRecursiveDefinition call.getAppFn.constName! then on "fun_induction" call call
    else return s!"fun_cases {← sourceText call} <;> "
  let numbers ← (splits.take 1).filterM fun x => return (← whnfD (← inferType x)).isConstOf ``Nat
  let byOrder ← numbers.mapM fun x => do
    let name ← sourceText x
    return s!"induction {name} using Nat.strongRecOn{← generalization variables x} with \
      | _ {name} _ => rcases {name} with _ | _ | {name} <;> "
  let inductions := byRules ++ byVariables.take 1 ++ byFunctions ++ byVariables.extract 1 ++ byOrder
  return if splits.isEmpty then #[""] ++ inductions else inductions.push ""

/-- The proofs to try for a statement. -/
def candidates (closers : Array String) (subjects : Subjects) : MetaM (Array String) := do
  let openers ← openers subjects
  return closers.flatMap fun closer => openers.map (· ++ closer)

end UnravelTactic
