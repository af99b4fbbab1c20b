//! What a proof inside a user's own file leaves to its host, which has the real types and functions.

use serde::Serialize;

/// Each comes with some terms, its *parts*. Unless it says otherwise, its one part is its type.
#[derive(Clone, PartialEq, Eq, Hash, Serialize)]
#[serde(rename_all = "camelCase")]
pub(crate) enum Need {
    /// A type of the problem. It has no part.
    NamedType {
        name: String,
    },
    /// A function, a predicate or a constructor of the problem. It has no part.
    Symbol {
        name: String,
    },
    /// One of some functions from datatypes to the naturals. For each, the parts have its datatype and then a case for
    /// each constructor. That takes the fields, and then for each field the value there, if it has one.
    Recursion {
        member: usize,
    },
    /// The heights of one of some inductive predicates. For each, a part says by which rules an atom has a height. It
    /// takes the height predicates, and then the arguments of its own.
    Height {
        predicates: Vec<String>,
        member: usize,
    },
    /// An assumption, a rule or a case of the problem, with the variables in the order of its type.
    Law {
        name: String,
        variables: Vec<String>,
    },
    /// An equation that holds by unfolding.
    Unfolding,
    /// That a condition holds or fails.
    Decision,
    HasHeight {
        predicate: String,
    },
    Inversion {
        predicate: String,
    },
    /// The kernel's rule for the datatype that is its part. It takes the motive, the cases and the value.
    Induction,
    Distinct,
    /// From the equation that is its part to the conjunction of those between the fields.
    Injective,
    /// That a type has a value, or a decidable equality.
    Evidence,
}
