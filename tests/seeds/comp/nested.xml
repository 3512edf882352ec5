<sbml xmlns="http://www.sbml.org/sbml/level3/version1/core" xmlns:comp="http://www.sbml.org/sbml/level3/version1/comp/version1" level="3" version="1" comp:required="true">
  <model id="top">
    <listOfCompartments>
      <compartment id="c" size="4" spatialDimensions="3" constant="true"><comp:listOfReplacedElements><comp:replacedElement comp:submodelRef="A" comp:idRef="c" comp:conversionFactor="f"/></comp:listOfReplacedElements></compartment>
    </listOfCompartments>
    <listOfSpecies>
      <species id="S" compartment="c" initialAmount="5" hasOnlySubstanceUnits="false" boundaryCondition="false" constant="false"><comp:listOfReplacedElements><comp:replacedElement comp:submodelRef="A" comp:portRef="in"/><comp:replacedElement comp:submodelRef="M" comp:idRef="B"><comp:sBaseRef comp:portRef="in"/></comp:replacedElement></comp:listOfReplacedElements></species>
    </listOfSpecies>
    <listOfParameters>
      <parameter id="f" value="2" constant="true"/><parameter id="slow" value="3" constant="true"/><parameter id="more" value="10" constant="true"/>
      <parameter id="x" value="9" constant="false"><comp:listOfReplacedElements><comp:replacedElement comp:submodelRef="A" comp:idRef="x" comp:conversionFactor="f"/></comp:listOfReplacedElements></parameter>
      <parameter id="y" value="7" constant="false"><comp:listOfReplacedElements><comp:replacedElement comp:submodelRef="M" comp:idRef="w" comp:conversionFactor="more"/></comp:listOfReplacedElements></parameter>
      <parameter id="k" value="8" constant="true"><comp:replacedBy comp:submodelRef="A" comp:idRef="k"/></parameter>
      <parameter id="count" value="3" constant="true"><comp:listOfReplacedElements><comp:replacedElement comp:submodelRef="A" comp:idRef="n"/></comp:listOfReplacedElements></parameter>
    </listOfParameters>
    <comp:listOfSubmodels>
      <comp:submodel comp:id="A" comp:modelRef="part">
        <comp:listOfDeletions><comp:deletion comp:portRef="rule"/><comp:deletion comp:metaIdRef="local"/><comp:deletion comp:metaIdRef="lag"/></comp:listOfDeletions>
      </comp:submodel>
      <comp:submodel comp:id="M" comp:modelRef="middle" comp:timeConversionFactor="slow" comp:extentConversionFactor="more"/>
    </comp:listOfSubmodels>
  </model>
  <comp:listOfModelDefinitions>
    <comp:modelDefinition id="middle">
      <listOfParameters>
        <parameter id="g" value="2" constant="true"/>
        <parameter id="w" value="3" constant="false"><comp:listOfReplacedElements><comp:replacedElement comp:submodelRef="B" comp:idRef="y" comp:conversionFactor="g"/></comp:listOfReplacedElements></parameter>
      </listOfParameters>
      <comp:listOfSubmodels><comp:submodel comp:id="B" comp:modelRef="part" comp:timeConversionFactor="g"/></comp:listOfSubmodels>
    </comp:modelDefinition>
    <comp:modelDefinition id="part">
      <listOfFunctionDefinitions><functionDefinition id="twice"><math xmlns="http://www.w3.org/1998/Math/MathML"><lambda><bvar><ci>z</ci></bvar><apply><times/><cn>2</cn><ci>z</ci></apply></lambda></math></functionDefinition></listOfFunctionDefinitions>
      <listOfCompartments><compartment id="c" size="2" spatialDimensions="3" constant="true"/></listOfCompartments>
      <listOfSpecies>
        <species id="S" compartment="c" initialAmount="3" hasOnlySubstanceUnits="false" boundaryCondition="false" constant="false"/>
        <species id="P" compartment="c" initialAmount="1" hasOnlySubstanceUnits="false" boundaryCondition="false" constant="false"/>
      </listOfSpecies>
      <listOfParameters>
        <parameter id="k" value="0.5" constant="true"/><parameter id="x" value="1" constant="false"/>
        <parameter id="y" value="2" constant="false"/><parameter id="clock" value="0" constant="false"/>
        <parameter id="flux" value="0" constant="false"/><parameter id="held" value="6" constant="false"/>
      </listOfParameters>
      <listOfInitialAssignments><initialAssignment symbol="x"><math xmlns="http://www.w3.org/1998/Math/MathML"><apply><plus/><ci>k</ci><cn>1</cn></apply></math></initialAssignment></listOfInitialAssignments>
      <listOfRules>
        <rateRule variable="x"><math xmlns="http://www.w3.org/1998/Math/MathML"><apply><minus/><apply><ci>twice</ci><ci>k</ci></apply><ci>x</ci></apply></math></rateRule>
        <rateRule metaid="drift" variable="held"><math xmlns="http://www.w3.org/1998/Math/MathML"><cn>1</cn></math></rateRule>
        <assignmentRule variable="clock"><math xmlns="http://www.w3.org/1998/Math/MathML"><csymbol encoding="text" definitionURL="http://www.sbml.org/sbml/symbols/time">t</csymbol></math></assignmentRule>
        <assignmentRule variable="flux"><math xmlns="http://www.w3.org/1998/Math/MathML"><ci>J</ci></math></assignmentRule>
      </listOfRules>
      <listOfReactions>
        <reaction id="J" reversible="false" fast="false">
          <listOfReactants><speciesReference species="S" stoichiometry="1" constant="true"/></listOfReactants>
          <listOfProducts><speciesReference id="n" species="P" stoichiometry="2" constant="true"/></listOfProducts>
          <kineticLaw>
            <math xmlns="http://www.w3.org/1998/Math/MathML"><apply><times/><ci>k</ci><ci>S</ci><ci>x</ci></apply></math>
            <listOfLocalParameters><localParameter metaid="local" id="k" value="0.25"/></listOfLocalParameters>
          </kineticLaw>
        </reaction>
      </listOfReactions>
      <listOfEvents>
        <event id="E" useValuesFromTriggerTime="true">
          <trigger initialValue="true" persistent="true"><math xmlns="http://www.w3.org/1998/Math/MathML"><apply><gt/><csymbol encoding="text" definitionURL="http://www.sbml.org/sbml/symbols/time">t</csymbol><cn>0.11</cn></apply></math></trigger>
          <delay metaid="lag"><math xmlns="http://www.w3.org/1998/Math/MathML"><cn>0.02</cn></math></delay>
          <listOfEventAssignments><eventAssignment variable="y"><math xmlns="http://www.w3.org/1998/Math/MathML"><apply><plus/><ci>y</ci><ci>x</ci></apply></math></eventAssignment></listOfEventAssignments>
        </event>
      </listOfEvents>
      <comp:listOfPorts><comp:port comp:id="in" comp:idRef="S"/><comp:port comp:id="rule" comp:metaIdRef="drift"/></comp:listOfPorts>
    </comp:modelDefinition>
  </comp:listOfModelDefinitions>
</sbml>
