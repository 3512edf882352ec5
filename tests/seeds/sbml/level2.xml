<sbml xmlns="http://www.sbml.org/sbml/level2" level="2" version="1"><model>
<listOfCompartments><compartment id="c" size="1"/></listOfCompartments>
<listOfSpecies><species id="x" compartment="c" initialAmount="1"/></listOfSpecies>
<listOfReactions><reaction id="r" fast="true">
<listOfProducts><speciesReference species="x"><stoichiometryMath><math xmlns="http://www.w3.org/1998/Math/MathML"><apply><plus/><ci>c</ci><cn>1</cn></apply></math></stoichiometryMath></speciesReference></listOfProducts>
<listOfModifiers><modifierSpeciesReference species="x"/></listOfModifiers>
<kineticLaw><math xmlns="http://www.w3.org/1998/Math/MathML"><ci>x</ci></math><listOfParameters><parameter id="x" value="2"/></listOfParameters></kineticLaw>
</reaction></listOfReactions>
</model></sbml>
