//! Shell completions and the manual page, both made from the definition of the arguments.

use clap::CommandFactory;
use clap_mangen::Man;

use super::arguments::Call;

type Section = fn(&Man, &mut dyn std::io::Write) -> std::io::Result<()>;

pub(super) fn completions(shell: clap_complete::Shell) -> String {
    let mut script = Vec::new();
    clap_complete::generate(shell, &mut Call::command(), "unravel", &mut script);
    String::from_utf8_lossy(&script).into_owned()
}

/// One page, with a section for each command.
pub(super) fn page() -> String {
    let command = Call::command().disable_help_subcommand(true);
    let render = |man: &Man, sections: &[Section]| {
        let mut roff = Vec::new();
        for section in sections {
            section(man, &mut roff).expect("a vector takes any bytes");
        }
        String::from_utf8_lossy(&roff).into_owned()
    };
    let verbatim = |command: &clap::Command| {
        format!(
            ".PP\n.nf\n{}\n.fi\n",
            command.get_after_help().cloned().unwrap_or_default().to_string().replace('-', "\\-")
        )
    };
    let mut page = render(
        &Man::new(command.clone()),
        &[
            Man::render_title,
            Man::render_name_section,
            Man::render_synopsis_section,
            Man::render_options_section,
        ],
    );
    for subcommand in command.get_subcommands().filter(|own| !own.is_hide_set()) {
        let man = Man::new(
            subcommand.clone().bin_name(format!("unravel {}", subcommand.get_name())).disable_help_flag(true),
        );
        let body = render(
            &man,
            &[Man::render_synopsis_section, Man::render_description_section, Man::render_options_section],
        );
        page += &format!(".SH \"UNRAVEL {}\"\n", subcommand.get_name().to_uppercase());
        page.extend(
            body.lines()
                .map(|line| if line.starts_with(".SH") { ".PP\n".to_owned() } else { format!("{line}\n") }),
        );
        page += &verbatim(subcommand);
    }
    page + ".SH \"EXIT STATUS AND ENVIRONMENT\"\n" + &verbatim(&command)
}
