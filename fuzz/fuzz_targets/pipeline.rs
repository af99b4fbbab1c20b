//! Takes whatever parses through every stage. Any result is fine but a panic or an internal error.

use unravel::backends::{Backend, Coq, Tstp};
use unravel::{Error, Input, Method, Options, Stage};

fn sane<T>(result: Result<T, Error>) -> Option<T> {
    result.map_err(|error| assert!(!error.to_string().contains("internal error: "), "{error}")).ok()
}

pub fn run(input: Result<Input, Error>, choice: usize) -> Option<()> {
    let mut options = Options::default();
    (options.budgets.search, options.budgets.trace, options.budgets.unfold) = (5_000, 20_000, 3_000);
    options.budgets.prove = 30_000;
    (options.method, options.via_negative) = ([Method::Direct, Method::Paper][choice % 2], choice % 3 == 0);
    let checked = sane(sane(input)?.check(&options))?;
    let printed = sane(checked.clone().stage_text([Stage::Cha, Stage::Ha, Stage::Normal][choice / 6 % 3]))?;
    match Input::parse("printed", printed.as_str()).and_then(|again| again.check(&options)) {
        Ok(again) => assert!(again.is_accepted(), "{printed}"),
        Err(error) => assert_eq!(error.diagnostics()[0].code(), "limit", "{error}\n{printed}"),
    }
    let derivation = sane(checked.translate_with_types())?;
    sane(Coq::default().export(&derivation).and(Tstp::default().export(&derivation))).map(drop)
}
