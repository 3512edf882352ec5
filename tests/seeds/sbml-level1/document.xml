<sbml xmlns="http://www.sbml.org/sbml/level1" level="1" version="1"><model name="m">
<listOfCompartments><compartment name="c" volume="2"/><compartment name="d"/></listOfCompartments>
<listOfSpecies>
<specie name="x" compartment="c" initialAmount="1"/>
<specie name="y" compartment="d" initialAmount="0" boundaryCondition="true"/>
</listOfSpecies>
<listOfParameters><parameter name="k" value="2"/><parameter name="v"/><parameter name="u"/></listOfParameters>
<listOfRules>
<parameterRule name="v" formula="k*x*x"/>
<specieConcentrationRule specie="y" type="rate" formula="-v"/>
<compartmentVolumeRule compartment="d" formula="1 + x"/>
<algebraicRule formula="u - x"/>
</listOfRules>
<listOfReactions><reaction name="r">
<listOfReactants><specieReference specie="x" stoichiometry="3" denominator="2"/></listOfReactants>
<kineticLaw formula="j*v/(1 + y)"><listOfParameters><parameter name="j" value="1"/></listOfParameters></kineticLaw>
</reaction></listOfReactions>
</model></sbml>
