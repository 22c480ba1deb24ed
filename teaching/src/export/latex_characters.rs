//! The characters that pdfLaTeX knows by a command, or not at all.

/// An accented letter or the like that the T1 encoding has.
pub(super) fn is_latin(character: char) -> bool {
    matches!(character, 'À'..='ž' | 'Ș'..='ț') && !"×÷ĦħĸĿŀŉŦŧ".contains(character)
}

/// The plain form of a superscript.
pub(super) fn raised(character: char) -> Option<char> {
    counterpart(character, "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻ⁿⁱᵏᵈᴸ", "0123456789+−nikdL")
}

/// The plain form of a subscript.
pub(super) fn lowered(character: char) -> Option<char> {
    counterpart(character, "₀₁₂₃₄₅₆₇₈₉₊₋ᵢⱼₖₗₙ", "0123456789+−ijkln")
}

fn counterpart(character: char, these: &str, those: &str) -> Option<char> {
    these.chars().zip(those.chars()).find(|(this, _)| *this == character).map(|(_, that)| that)
}

#[rustfmt::skip]
pub(super) fn text_symbol(character: char) -> Option<&'static str> {
    Some(match character {
        '\\' => r"\textbackslash{}", '^' => r"\textasciicircum{}", '~' => r"\textasciitilde{}",
        '<' => r"\textless{}", '>' => r"\textgreater{}", '|' => r"\textbar{}",
        '"' => r"\texttt{\char34}", '`' => r"\`{}", '\'' => "'{}",
        '‘' => "{`}", '’' => "{'}", '“' => "{``}", '”' => "{''}",
        '‐' | '‑' => "{-}", '–' => "{--}", '—' => "{---}", '…' => r"\dots{}",
        '\u{a0}' => "~", '\u{2009}' | '\u{202f}' => r"\,",
        '§' => r"\S{}", '£' => r"\pounds{}", '€' => r"\texteuro{}", '¡' => "{!`}", '¿' => "{?`}",
        _ => return None,
    })
}

#[rustfmt::skip]
pub(super) fn math_symbol(character: char) -> Option<&'static str> {
    Some(match character {
        'α' => r"\alpha", 'β' => r"\beta", 'γ' => r"\gamma", 'δ' => r"\delta",
        'ε' => r"\varepsilon", 'ϵ' => r"\epsilon", 'ζ' => r"\zeta", 'η' => r"\eta",
        'θ' => r"\theta", 'ϑ' => r"\vartheta", 'ι' => r"\iota", 'κ' => r"\kappa",
        'λ' => r"\lambda", 'μ' | 'µ' => r"\mu", 'ν' => r"\nu", 'ξ' => r"\xi", 'ο' => "o",
        'π' => r"\pi", 'ρ' => r"\rho", 'σ' => r"\sigma", 'ς' => r"\varsigma", 'τ' => r"\tau",
        'υ' => r"\upsilon", 'φ' => r"\varphi", 'ϕ' => r"\phi", 'χ' => r"\chi", 'ψ' => r"\psi",
        'ω' => r"\omega",
        'Γ' => r"\Gamma", 'Δ' => r"\Delta", 'Θ' => r"\Theta", 'Λ' => r"\Lambda", 'Ξ' => r"\Xi",
        'Π' => r"\Pi", 'Σ' => r"\Sigma", 'Υ' => r"\Upsilon", 'Φ' => r"\Phi", 'Ψ' => r"\Psi",
        'Ω' => r"\Omega",
        '−' => "-", '×' => r"\times", '÷' => r"\div", '·' | '⋅' => r"\cdot", '±' => r"\pm",
        '≈' => r"\approx", '≠' => r"\neq", '≤' => r"\leq", '≥' => r"\geq", '∈' => r"\in",
        '∞' => r"\infty", '∑' => r"\sum", '∏' => r"\prod", '√' => r"\surd", '∗' => r"\ast",
        '⋯' => r"\cdots", '•' => r"\bullet", '∅' => r"\emptyset", '⁄' => "/",
        '′' => r"{}^\prime", '″' => r"{}^{\prime\prime}", '°' => r"{}^\circ",
        '→' => r"\rightarrow", '←' => r"\leftarrow", '↑' => r"\uparrow", '↓' => r"\downarrow",
        '↔' => r"\leftrightarrow", '↖' => r"\nwarrow", '⇝' => r"\leadsto",
        '✓' => r"\checkmark", '✗' => r"\times",
        '½' => r"\frac12", '⅓' => r"\frac13", '⅔' => r"\frac23", '¼' => r"\frac14",
        '¾' => r"\frac34", '⅕' => r"\frac15", '⅙' => r"\frac16", '⅚' => r"\frac56",
        '⅛' => r"\frac18",
        _ => return None,
    })
}
