<?xml version="1.0" encoding="UTF-8"?>
<sbml xmlns="http://www.sbml.org/sbml/level3/version2/core" level="3" version="2"><model id="m" metaid="a" conversionFactor="k" timeUnits="second">
<notes><p xmlns="http://www.w3.org/1999/xhtml">Text</p></notes>
<listOfUnitDefinitions><unitDefinition id="mM"><listOfUnits><unit kind="mole" exponent="1" scale="-3" multiplier="1"/></listOfUnits></unitDefinition></listOfUnitDefinitions>
<listOfCompartments><compartment id="c" size="2" spatialDimensions="3" constant="false"/></listOfCompartments>
<listOfSpecies>
<species id="x" name="free x" compartment="c" initialConcentration="1" substanceUnits="mM" hasOnlySubstanceUnits="false" boundaryCondition="false" constant="false"><annotation><a xmlns="urn:a"/></annotation></species>
<species id="y" compartment="c" initialAmount="0" conversionFactor="k" hasOnlySubstanceUnits="true"/>
</listOfSpecies>
<listOfParameters><parameter id="k" value="0.5" constant="true"/></listOfParameters>
<listOfInitialAssignments><initialAssignment symbol="n"><math xmlns="http://www.w3.org/1998/Math/MathML"><cn type="rational">1<sep/>3</cn></math></initialAssignment></listOfInitialAssignments>
<listOfReactions><reaction id="r" reversible="false">
<listOfReactants><speciesReference species="x" stoichiometry="2"/></listOfReactants>
<listOfProducts><speciesReference id="n" species="y" constant="true"/></listOfProducts>
<kineticLaw><math xmlns="http://www.w3.org/1998/Math/MathML"><apply><times/><ci>j</ci><apply><power/><ci>x</ci><cn type="integer">2</cn></apply></apply></math>
<listOfLocalParameters><localParameter id="j" value="1"/></listOfLocalParameters></kineticLaw>
</reaction></listOfReactions>
<listOfEvents><event id="e" useValuesFromTriggerTime="true">
<trigger initialValue="false" persistent="true"><math xmlns="http://www.w3.org/1998/Math/MathML"><apply><gt/><csymbol definitionURL="http://www.sbml.org/sbml/symbols/time">t</csymbol><cn>1</cn></apply></math></trigger>
<delay><math xmlns="http://www.w3.org/1998/Math/MathML"><cn>1</cn></math></delay><priority><math xmlns="http://www.w3.org/1998/Math/MathML"><ci>k</ci></math></priority>
<listOfEventAssignments><eventAssignment variable="c"><math xmlns="http://www.w3.org/1998/Math/MathML"><ci>r</ci></math></eventAssignment></listOfEventAssignments>
</event></listOfEvents>
</model></sbml>
